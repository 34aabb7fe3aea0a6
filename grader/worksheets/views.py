from dataclasses import asdict

from django.http import HttpRequest, JsonResponse
from django.utils.translation import get_language
from django.views.decorators.http import require_GET

from grader.worksheets.entries import KindForm


@require_GET
def reading(request: HttpRequest) -> JsonResponse:
    """How an entry would be read. No worksheet is involved, so no answer can leak."""
    kind = KindForm(request.GET)
    if not kind.is_valid():
        return JsonResponse({"errors": kind.errors}, status=400)
    return JsonResponse(asdict(kind.read(request.GET.get("text", ""), get_language() or "en")))
