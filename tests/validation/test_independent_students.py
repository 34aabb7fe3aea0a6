"""Students who know only the statement, and work by formulas that share nothing with our routes."""

import cmath
import itertools
import math
import random
from math import pi

import pytest

from grader.marking import Policy, Verdict, mark
from problems import bank
from problems.tables import read_table

MOTORS = [
    (float(r["power_kw"]), int(r["synchronous_rpm"]), int(r["rated_rpm"]))
    for r in read_table("motors_4a")
]
# Written on the way but not handed in, so that follow-through must pass through hidden steps.
HIDDEN = {"v_ED", "a_BA_t", "a_BC_t", "a_ED_t", "M_in3"}
GRAPHICAL = Policy(method="graphical")


class Student:
    """Writes values down, rounded, and works on from what is written."""

    def __init__(self, seed=0, digits=3, slips=None, drawing=0.0):
        self.random, self.digits, self.slips, self.drawing = (
            random.Random(seed),
            digits,
            slips or {},
            drawing,
        )
        self.paper = {}

    def either(self, *ways):
        return ways[0] if self.digits > 9 else self.random.choice(ways)

    def __call__(self, key, value):
        if not isinstance(value, bool):
            value = float(f"{round(value, 10) * self.slips.get(key, 1):.{self.digits}g}")
        self.paper[key] = value
        return value

    def vector(self, key, vector):
        """Measure a vector on a plan; its direction stays as drawn."""
        error = 1 + self.random.uniform(-self.drawing, self.drawing)
        return self(key, abs(vector) * error) * unit(vector)

    def size(self, key, required):
        self.paper[key] = self.either(
            math.ceil(required), 5 * math.ceil(required / 5), 2 * math.ceil(required / 2)
        )
        return self.paper[key]

    def typed(self):
        return {
            k: ("yes" if v else "no") if isinstance(v, bool) else f"{v:.12g}"
            for k, v in self.paper.items()
        }


def bar(given, write):
    parts, force, stresses, stretches = given["segments"], 0, [], []
    running = write.either(True, False)
    for i, part in enumerate(parts, 1):
        force = write(
            f"N{i}", force + part["force"] if running else sum(p["force"] for p in parts[:i])
        )
        stress = write(f"sigma{i}", 1e3 * force / part["area"])
        stretches.append(
            write(
                f"dl{i}",
                write.either(stress, 1e3 * force / part["area"])
                * 1e3
                * part["length"]
                / given["E"],
            )
        )
        stresses.append(abs(stress))
    write("strength_ok", write("sigma_max", max(stresses)) <= given["allowable_stress"])
    write("delta", sum(stretches[given["section_after"] :]))


def shaft(given, write):
    torque, largest, twists = 0, {}, []
    modulus, moment, half_turn = write.either(
        (pi / 16, pi / 32, pi),
        (0.2, 0.1, 3.14),
        (3.14 / 16, 3.14 / 32, 3.14),
        (0.2, pi / 32, pi),
        (pi / 16, 0.1, 180 / 57.3),
    )
    for i, part in enumerate(given["segments"], 1):
        torque = write(f"T{i}", torque + part["torque"])
        largest[part["step"]] = max(largest.get(part["step"], 0), abs(torque) * 1e6)
    for k, torque in largest.items():
        needed = write(f"Wp{k}", torque / given["allowable_shear"])
        needed = write.either(needed, needed, torque / given["allowable_shear"])
        d = write.size(f"d{k}", write(f"d_req{k}", (needed / modulus) ** (1 / 3)))
        polar = write(f"Ip{k}", moment * d**4)
        twists.append(write(f"theta{k}", torque / given["G"] / polar * 180e3 / half_turn))
    write("stiffness_ok", write("theta_max", max(twists)) <= given["allowable_twist"])


def beam(given, write):
    forces = [(f["at"], f["value"]) for f in given.get("forces", [])]
    couples = [(c["at"], c["value"]) for c in given.get("couples", [])]
    spread = [(q["from"], q["to"], q["value"]) for q in given.get("distributed", [])]
    supports = [s["at"] for s in given["supports"]]
    resultants = forces + [((a + b) / 2, q * (b - a)) for a, b, q in spread]
    total = sum(f for _, f in resultants)

    def about(x):
        return sum(f * (at - x) for at, f in resultants) + sum(m for _, m in couples)

    if len(supports) == 1:
        reactions = [write("R1", -total)]
        couples = [*couples, (supports[0], write("M_R1", -about(supports[0])))]
    else:
        a, b = supports
        first = write("R1", about(b) / (b - a))
        reactions = [first, write("R2", write.either(-about(a) / (b - a), -total - first))]
    forces += zip(supports, reactions, strict=True)
    edges = sorted(
        {0, given["length"], *(x for x, _ in forces + couples), *(x for q in spread for x in q[:2])}
    )

    def cut(x, inside, side):
        """Q and M at x, in the segment holding `inside`, from one side (1 is the left)."""
        loads = [(at, f) for at, f in forces if (inside - at) * side > 0]
        for a, b, q in spread:
            a, b = (a, min(b, x)) if side > 0 else (max(a, x), b)
            loads += [((a + b) / 2, q * (b - a))] * (b > a)
        turning = sum(m for at, m in couples if (inside - at) * side > 0)
        return side * sum(f for _, f in loads), side * (
            sum(f * (x - at) for at, f in loads) - turning
        )

    way, moments, q1, m1 = write.either("left", "right", "nearer", "areas"), [], 0, 0
    for i, (a, b) in enumerate(itertools.pairwise(edges), 1):
        middle = (a + b) / 2
        side = -1 if way == "right" or (way == "nearer" and middle > given["length"] / 2) else 1
        load = sum(q for start, end, q in spread if start < middle < end)
        if way == "areas":
            q0 = write(f"Q{i}_start", q1 + sum(f for at, f in forces if at == a))
            q1 = write(f"Q{i}_end", q0 + load * (b - a))
            m0 = write(f"M{i}_start", m1 - sum(m for at, m in couples if at == a))
            m1 = write(f"M{i}_end", m0 + (q0 + q1) / 2 * (b - a))
        else:
            (q0, m0), (q1, m1) = cut(a, middle, side), cut(b, middle, side)
            q0, q1 = write(f"Q{i}_start", q0), write(f"Q{i}_end", q1)
            m0, m1 = write(f"M{i}_start", m0), write(f"M{i}_end", m1)
        moments += [m0, m1]
        if q0 * q1 < 0 and load:
            z = write(
                f"z{i}_ext", write.either(-q0 / load, (b - a) * q0 / (q0 - q1), b - a - q1 / load)
            )
            moments.append(
                write(
                    f"M{i}_ext", m0 + q0 * z / 2 if way == "areas" else cut(a + z, middle, side)[1]
                )
            )
    modulus = write("W", write("M_max", max(map(abs, moments))) * 1e6 / given["allowable_stress"])
    if given.get("section") == "round":
        write.size(
            "d", write("d_req", (modulus / write.either(pi / 32, 0.1, 3.14 / 32)) ** (1 / 3))
        )


def drive(given, write):
    stages, half_turn = given["stages"], write.either(pi, 3.14)
    losses = [s["efficiency"] * given.get("bearing_efficiency", 1) for s in stages]
    output = write("P_out", given["force"] * given["speed"])
    omega = write("omega_out", 2 * given["speed"] / given["drum_diameter"])
    drum = write(
        "n_out",
        write.either(
            30 * omega / half_turn,
            9.55 * omega,
            60 * given["speed"] / half_turn / given["drum_diameter"],
        ),
    )
    required = write("P_req", output / write("eta", math.prod(losses)))
    overload = write.either(1, 1.045)
    column = given["synchronous_speed"]
    fit = [m for m in MOTORS if m[1] == column and m[0] * overload >= required]
    rated, _, speed = min(fit)
    write.paper |= {"P_motor": rated, "n_motor": speed}
    total = write("i_total", write.either(speed / drum, speed * half_turn / 30 / omega))
    free = write("i_free", total / math.prod(s["ratio"] or 1 for s in stages))
    power, omega = rated if given["power_basis"] == "rated" else required, speed * half_turn / 30
    way = write.either("P/omega", "9550", "chain", "omega")
    torque = 1e3 * power / omega
    for k, (stage, loss) in enumerate(zip(stages, losses, strict=True), 1):
        ratio = stage["ratio"] or free
        power, speed = write(f"P{k}", power * loss), write(f"n{k}", speed / ratio)
        omega = write(f"omega{k}", omega / ratio if way == "omega" else speed * half_turn / 30)
        torque = write(
            f"T{k}",
            {"9550": 9550 * power / speed, "chain": torque * ratio * loss}.get(
                way, 1e3 * power / omega
            ),
        )


def unit(z):
    return z / abs(z) if abs(z) > 1e-12 else 0j


def cross(a, b):
    return (a.conjugate() * b).imag


def dot(a, b):
    return (a.conjugate() * b).real


def resolve(vector, first, second):
    """x and y of vector = x·first + y·second."""
    return cross(vector, second) / cross(first, second), cross(first, vector) / cross(first, second)


def linkage(given, write):
    """The two plans, then the forces or the reduction. Points are complex numbers."""
    six, slider = "scheme" in given, "C" not in given
    A = cmath.rect(given["OA"], math.radians(given["angle"]))

    def on_guide(end, length):
        return complex(
            end.real + math.sqrt(length**2 - (given["offset"] - end.imag) ** 2), given["offset"]
        )

    if slider:
        B = on_guide(A, given["AB"])
        C = None
    else:
        C = complex(*given["C"])
        d = abs(C - A)
        turn = math.acos((given["AB"] ** 2 + d**2 - given["BC"] ** 2) / (2 * given["AB"] * d))
        B = A + unit(C - A) * cmath.rect(
            given["AB"], turn if given["assembly"] == "left" else -turn
        )
    AB, l = B - A, given["AB"]
    if six:
        on2, on3 = (
            {"S2": given["AS2"] / l},
            {"D": given["CD"] / given["BC"], "S3": given["CS3"] / given["BC"]},
        )
        D = C + (B - C) * on3["D"]
        DE = on_guide(D, given["DE"]) - D
    else:
        e = -given["AE"] / l if slider else 1 + given["BE"] / l
        on2, on3 = {"E": e, "S2": (1 + e) / 2 if slider else e / 2}, {} if slider else {"S3": 0.5}

    def similar(kind, plan):
        for p, share in on2.items():
            plan[p] = write.vector(f"{kind}_{p}", plan["A"] + (plan["B"] - plan["A"]) * share)
        for p, share in on3.items():
            plan[p] = write.vector(f"{kind}_{p}", plan["B"] * share)

    def turning(key, relative, arm):
        return write(key, math.copysign(abs(relative), cross(arm, relative)) / abs(arm))

    def normal(omega, relative, arm):
        return -unit(arm) * (omega**2 * abs(arm) if by_omega else abs(relative) ** 2 / abs(arm))

    by_omega = write.either(True, False)
    path = 1 if slider else 1j * unit(B - C)
    v = {"A": write("v_A", abs(given["omega"]) * given["OA"]) * unit(1j * A * given["omega"])}
    along, across = resolve(v["A"], path, -1j * AB)
    v["B"], v_BA = write.vector("v_B", along * path), write.vector("v_BA", across * 1j * AB)
    omega = {2: turning("omega2", v_BA, AB)}
    if not slider:
        omega[3] = turning("omega3", v["B"], B - C)
    similar("v", v)
    if six:
        along, across = resolve(v["D"], 1, -1j * DE)
        v["E"], v_ED = write.vector("v_E", along + 0j), write.vector("v_ED", across * 1j * DE)
        omega[4] = turning("omega4", v_ED, DE)
        v["S4"] = write.vector("v_S4", v["D"] + (v["E"] - v["D"]) * given["DS4"] / given["DE"])
    if "masses" in given:
        speeds = {"2": v["S2"], "3": v["S3"], "4": v["S4"], "5": v["E"]}
        omega[1] = given["omega"]
        power = -given["resistance"] * abs(v["E"]) - sum(
            m * given["g"] * speeds[k].imag for k, m in given["masses"].items()
        )
        write("M_red", power / abs(given["omega"]))
        write(
            "J_red",
            (
                sum(m * abs(speeds[k]) ** 2 for k, m in given["masses"].items())
                + sum(J * omega[int(k)] ** 2 for k, J in given["inertias"].items())
            )
            / given["omega"] ** 2,
        )
        return
    a = {
        "A": -unit(A)
        * write(
            "a_A", write.either(given["omega"] ** 2 * given["OA"], abs(v["A"]) ** 2 / given["OA"])
        )
    }
    inward = 0 if slider else normal(omega[3], v["B"], B - C)
    along, across = resolve(a["A"] + normal(omega[2], v_BA, AB) - inward, path, -1j * AB)
    a["B"] = write.vector("a_B", inward + along * path)
    epsilon = {2: turning("epsilon2", write.vector("a_BA_t", across * 1j * AB), AB)}
    if not slider:
        epsilon[3] = turning("epsilon3", write.vector("a_BC_t", along * path), B - C)
    similar("a", a)
    if six:
        along, across = resolve(a["D"] + normal(omega[4], v_ED, DE), 1, -1j * DE)
        a["E"] = write.vector("a_E", along + 0j)
        turning("epsilon4", write.vector("a_ED_t", across * 1j * DE), DE)
        write.vector("a_S4", a["D"] + (a["E"] - a["D"]) * given["DS4"] / given["DE"])
        return

    lengths = {1: given["OA"], 2: l + given["AE" if slider else "BE"], 3: given.get("BC", 0)}
    mass = {k: given["mass_per_length"] * length for k, length in lengths.items()}
    if slider:
        mass[3] = given["slider_mass"]
    centre = {1: a["A"] / 2, 2: a["S2"], 3: a["B" if slider else "S3"]}
    load = {
        k: -1j * write(f"G{k}", m * given["g"])
        - unit(centre[k]) * write(f"F_in{k}", m * abs(centre[k]))
        for k, m in mass.items()
    }
    couple = {
        k: -math.copysign(
            write(f"M_in{k}", given["inertia_factor"] * mass[k] * lengths[k] ** 2 * abs(e)), e
        )
        for k, e in epsilon.items()
    }
    resistance = -given["resistance"] * unit(v["E"])
    moment = (
        cross(AB * (on2["S2"] - 1), load[2]) + cross(AB * (on2["E"] - 1), resistance) + couple[2]
    )
    tangent = 1j * unit(AB) * moment / l
    rocker = (
        0 if slider else 1j * unit(B - C) * (cross((C - B) / 2, load[3]) + couple[3]) / given["BC"]
    )
    other = 1j if slider else unit(B - C)
    x, y = resolve(-(tangent + rocker + load[2] + load[3] + resistance), AB, other)
    R_A = write.vector("R_A", tangent + x * AB)
    R_C = write.vector("R_guide" if slider else "R_C", rocker + y * other)
    write.vector("R_B", write.either(R_A + load[2] + resistance, R_C + load[3]))
    ahead = unit(v["A"])
    balancing = write("F_bal", dot(R_A - load[1] / 2, ahead))
    write.vector("R_O", balancing * ahead - R_A + load[1])
    write("mobility", 1)


WAYS = {
    "stepped-bar": bar,
    "shaft": shaft,
    "beam": beam,
    "drive": drive,
    "four-bar": linkage,
    "slider-crank": linkage,
    "six-bar": linkage,
    "reduction": linkage,
}

LINKAGES = [slug for slug, way in WAYS.items() if way is linkage]


def variants(slug, count):
    family = bank.family(slug)
    drawn = map(family.variant, itertools.count(1))
    known = (
        given
        for given in drawn
        if given.get("scheme", "rocker-slider") == "rocker-slider"
        and (slug != "drive" or given.get("synchronous_speed"))
    )
    return [(given, family.worksheet(given)) for given in itertools.islice(known, count)]


def work(slug, given, **habits):
    student = Student(**habits)
    WAYS[slug](given, student)
    return student


def verdicts(sheet, student, **options):
    paper = {k: text for k, text in student.typed().items() if k in sheet.steps.keys() - HIDDEN}
    return {key: each.verdict for key, each in mark(sheet, paper, paper, **options).steps.items()}


@pytest.mark.parametrize("slug", WAYS)
def test_exact_working_gives_the_references_and_rounded_working_full_marks(slug):
    for seed, (given, sheet) in enumerate(variants(slug, 8)):
        for key, value in work(slug, given, digits=12).paper.items():
            step = sheet.steps[key]
            assert value == pytest.approx(step.value / step.unit.scale, rel=1e-6, abs=1e-7), key
        assert set(verdicts(sheet, work(slug, given, seed=seed)).values()) == {Verdict.CORRECT}


@pytest.mark.parametrize("slug", WAYS)
def test_a_slip_at_any_step_costs_only_that_step(slug):
    [(given, sheet)] = variants(slug, 1)
    for seed, (key, value) in enumerate(work(slug, given, digits=12).paper.items()):
        if key in HIDDEN | {"mobility"} or value is True or not value or sheet.steps[key].choice:
            continue
        found = verdicts(sheet, work(slug, given, seed=seed, digits=4, slips={key: 0.7}))
        assert [each for each, verdict in found.items() if verdict is Verdict.WRONG] == [key]


@pytest.mark.parametrize("slug", WAYS)
def test_working_to_two_digits_gets_full_marks(slug):
    for seed, (given, sheet) in enumerate(variants(slug, 10)):
        found = verdicts(sheet, work(slug, given, seed=seed, digits=2))
        assert set(found.values()) == {Verdict.CORRECT}


@pytest.mark.parametrize("slug", LINKAGES)
def test_working_on_from_readings_of_a_plan_is_correct(slug):
    for seed, (given, sheet) in enumerate(variants(slug, 10)):
        found = verdicts(sheet, work(slug, given, seed=seed, drawing=0.04), policy=GRAPHICAL)
        assert set(found.values()) == {Verdict.CORRECT}


@pytest.mark.parametrize("slug", LINKAGES)
@pytest.mark.parametrize(("policy", "most"), [(Policy(), 0.05), (GRAPHICAL, 0.2)])
def test_the_plans_of_another_variant_carry_little(slug, policy, most):
    found = [
        verdict
        for (given, _), (_, sheet) in itertools.pairwise(variants(slug, 7))
        for verdict in verdicts(sheet, work(slug, given), policy=policy).values()
    ]
    assert found.count(Verdict.CARRIED) <= most * len(found)


def test_three_slips_in_the_data_steps_do_not_void_the_rest():
    given = {
        "E": 200_000,
        "allowable_stress": 160,
        "section_after": 0,
        "segments": [
            {"length": 0.4, "area": 300, "force": 30},
            {"length": 0.7, "area": 450, "force": 45},
        ],
    }
    slips = {"sigma1": 0.6, "N2": 0.7, "dl2": 1.4}
    sheet = bank.family("stepped-bar").worksheet(given)
    found = verdicts(sheet, work("stepped-bar", given, digits=12, slips=slips))
    assert {key for key, verdict in found.items() if verdict is Verdict.WRONG} == set(slips)


def test_one_step_that_uses_two_data_vouches_for_two_slips():
    [(given, sheet)] = variants("drive", 1)
    slips = {"omega_out": 0.7, "eta": 0.7}
    found = verdicts(sheet, work("drive", given, digits=12, slips=slips))
    assert {key for key, verdict in found.items() if verdict is Verdict.WRONG} == set(slips)


def test_a_diameter_may_come_straight_from_the_load_past_a_wrong_modulus():
    given = {"length": 2, "supports": [{"kind": "fixed", "at": 0}], "allowable_stress": 160}
    sheet = bank.family("beam").worksheet(given | {"forces": [{"at": 2, "value": -5}]})
    paper = {"R1": "5", "M_R1": "10", "M_max": "20", "W": "77000", "d_req": "107.7"}
    assert mark(sheet, paper, paper).steps["d_req"].verdict is Verdict.CARRIED


def test_a_diameter_may_be_written_with_its_sign():
    [(given, sheet)] = variants("shaft", 1)
    size = work("shaft", given, digits=12).paper["d1"]
    assert mark(sheet, {"d1": f"Ø{size} мм"}, ["d1"]).score == 1


def test_a_reduction_needs_no_masses():
    [(given, _)] = variants("reduction", 1)
    del given["masses"], given["inertias"]
    steps = bank.family("reduction").worksheet(given).steps
    assert steps["J_red"].value == 0
    assert steps["M_red"].value == pytest.approx(
        -given["resistance"] * steps["v_E"].value / abs(given["omega"])
    )
