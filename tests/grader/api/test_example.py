import os
import subprocess
import sys
from pathlib import Path

from pypdf import PdfReader

from grader.api.tokens import create_token
from grader.assignments.models import Assignment

SCRIPT = Path(__file__).parents[3] / "docs" / "examples" / "run_exam.py"


def test_the_example_runs_a_whole_exam(live_server, transactional_db, teacher, tmp_path):
    token = create_token(user=teacher, title="Example")
    done = subprocess.run(
        [sys.executable, "-I", "-S", SCRIPT, live_server.url],  # no package but the standard ones
        env=os.environ | {"MECHGRADER_TOKEN": token, "no_proxy": "*"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    exam = Assignment.objects.get()
    assert exam.released
    right, slipped, blank = (each.percent for each in exam.papers.order_by("number"))
    assert right == 100 > slipped > 80 > blank > 0
    assert "Sample Student 1: 100.0 %, grade 5" in done.stdout
    for name in ("papers.pdf", "sheets.pdf"):
        text = "".join(page.extract_text() for page in PdfReader(tmp_path / name).pages)
        assert all(f"Sample Student {number}" in text for number in (1, 2, 3))
