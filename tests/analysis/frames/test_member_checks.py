"""A frame's members are checked as the member route checks the same forces."""

from pytest import approx

from tests.support.frames import PATH, cantilever, member, on_member, on_node, simple_beam, solve

HELD = {"strong": {"length": "4 m"}, "weak": {"length": "2 m"}, "lateral": "2 m"}
CHECK = {"code": "nds-2018-asd", "bracing": HELD}
CASES = [on_member({"wz": "-2 kN/m"}, id="W"), on_node("N", fx="-40 kN")]


def combination(id, **factors):
    return {"id": id, "factors": factors, "duration": "occupancy"}


def beam(*combinations, material="ni-pino", **more):
    body = simple_beam(cases=CASES, combinations=list(combinations), check=CHECK, **more)
    return body | {"members": [member("A", "B", material=material)]}


def alone(api, **forces):
    body = CHECK | {"material": "ni-pino", "section": member("A", "B")["section"]}
    forces = [{"duration": "occupancy", **forces}]
    return api.post("/v1/checks/members", body | {"forces": forces})["utilization"]


def test_only_forces_of_one_combination_act_together(api):
    apart = solve(api, beam(combination("bent", W=1), combination("pressed", N=1)))
    together = solve(api, beam(combination("both", W=1, N=1)))
    bent = {"moment_strong": "4 kN*m", "shear": "4 kN"}
    assert apart["utilization"] == approx(max(alone(api, **bent), alone(api, axial="-40 kN")))
    assert together["utilization"] == approx(alone(api, axial="-40 kN", **bent))
    assert together["checks"]["interaction"]["element"] == "AB"


def test_a_member_that_is_not_listed_is_still_checked(api):
    found = solve(api, beam(combination("heavy", W=10), only={"members": [], "results": []}))
    assert (found["verdict"], found["members"]["AB"]["verdict"]) == ("fail", "fail")
    assert "cases_not_checked" in found["warnings"]


def test_what_cannot_be_checked_is_named(api):
    steel = solve(api, beam(combination("both", W=1, N=1), material="steel-a36"))
    assert steel["verdict"] is None
    assert "AB" in steel["not_checked"]["members"]["reason"]

    cases = [on_node(mx="1 kN*m", fz="-1 kN")]
    body = cantilever(
        own={"material": "ni-pino"}, cases=cases, combinations=[combination("U", P=1)]
    )
    assert "torsion_not_checked" in solve(api, body | {"check": CHECK})["warnings"]


def test_bracing_is_never_assumed(api):
    body = beam(combination("pressed", N=1)) | {"check": {"code": "nds-2018-asd"}}
    assert api.refused(PATH, body)["pointer"].startswith("/members/0/bracing")


def test_drawings_keep_a_users_words_as_text(api):
    from xml.etree import ElementTree

    name = "<b>$x^$--</b>\x07"
    body = simple_beam(cases=[on_member({"wz": "-2 kN/m"}, id=name)], drawings=True)
    drawings = api.post(PATH, body, units="mks", lang="es")["drawings"]
    kinds = [own["id"].rpartition("/")[2] for own in drawings]
    assert kinds == ["deformed", "shear_strong", "moment_strong"]
    assert "407.9 kgf*m" in drawings[2]["svg"]
    assert all(ElementTree.fromstring(own["svg"]).find(".//{*}b") is None for own in drawings)


def test_a_limit_state_code_refuses_service_loads_alone(api):
    body = beam(combination("D", W=1) | {"level": "service"})
    assert solve(api, body)["verdict"] == "pass"
    factored = body | {"check": CHECK | {"code": "nds-2018-lrfd"}}
    assert api.refused(PATH, factored)["pointer"] == "/combinations"
