import copy
import json

import pytest
from playwright.sync_api import expect

from entramado_projects.example import CABIN

WALL = "/storeys/0/walls/0"


def open_cabin(user, model=CABIN, encoding="utf-8"):
    user.go("building")
    with user.designing():
        user.upload("cabin.json", json.dumps(model, ensure_ascii=False).encode(encoding))
    return user


def walls(model):
    return model["storeys"][0]["walls"]


def select_wall(user, index=0):
    user.find(f"#walls-{index}").focus()
    user.page.keyboard.press("Enter")


def test_the_example_opens_with_its_plans_and_schedules(arrive):
    user = arrive()
    user.go("building")
    with user.designing() as house:
        user.press("Open the example house")
    expect(user.find(".verdict")).to_contain_text("Passes")
    for level, storey in enumerate(house["storeys"]):
        user.find(f"#storey-{level}").click()
        expect(user.find("#plan [data-kind=walls]:not(.none)")).to_have_count(len(storey["walls"]))
    for panel in ("members", "parts", "quantities", "walls"):
        user.find(f"#panel-{panel}").click()
        expect(user.find("tbody tr").first).to_be_visible()
    expect(user.find("tbody tr")).to_have_count(24)


def test_a_building_from_file_to_report(user):
    open_cabin(user)
    expect(user.find(".verdict")).to_contain_text(user.words("Passes"))

    user.page.mouse.click(*user.middle("#walls-1 .wall"))
    expect(user.find(".inspector h2")).to_have_text(f"{user.term('wall')} {walls(CABIN)[1]['id']}")
    user.find(".inspector .checks summary").first.click()
    expect(user.find(".inspector .step math").first).to_be_visible()

    user.press("Save a revision")
    user.press("Save", "dialog")
    expect(user.find("h1 + .tag")).to_have_text(user.words("Revision {number}").format(number=1))

    user.press("Properties")
    with user.designing() as edited:
        user.press("Add a window")
    assert len(walls(edited)[1]["openings"]) == len(walls(CABIN)[1].get("openings", [])) + 1

    user.press("Save a revision")
    user.press("Save", "dialog")
    expect(user.find("h1 + .tag")).to_contain_text("2")
    user.press("Revisions")
    user.press("Compare with the latest")
    expect(user.find("main")).to_contain_text(user.words("Changes to the model"))

    user.find("#download").click()
    assert user.download("PDF", "dialog").startswith(b"%PDF")
    assert f'lang="{user.lang}"'.encode() in user.download("HTML", "dialog")
    assert json.loads(user.download("JSON", "dialog")) == edited


def test_walls_are_drawn_moved_and_undone_with_the_pointer(arrive):
    user = open_cabin(arrive())
    first = walls(CABIN)[0]
    box = user.find("#walls-0 .wall").bounding_box()
    centre = user.middle("#decks-0")

    user.find("#tool-walls").click()
    with user.designing() as drawn:
        user.drag((centre[0] - 100, centre[1] + 40), (200, 2))
    new = walls(drawn)[-1]
    assert new["type"] == first["type"]
    assert new["start"][1] == pytest.approx(new["end"][1], abs=0.051)
    metres_a_pixel = (first["end"][0] - first["start"][0]) / box["width"]
    assert new["end"][0] - new["start"][0] == pytest.approx(200 * metres_a_pixel, rel=0.06)
    expect(user.find(f"#walls-{len(walls(drawn)) - 1}")).not_to_have_class("none")

    user.find("#tool-select").click()
    with user.designing() as moved:
        user.drag((centre[0], centre[1] + 40), (0, -80))
    assert walls(moved)[-1]["start"][0] == new["start"][0]
    rise = walls(moved)[-1]["start"][1] - new["start"][1]
    assert rise == pytest.approx(80 * metres_a_pixel, rel=0.1)

    with user.designing() as stretched:
        user.drag(user.middle('[data-corner="1"]'), (50, 0))
    assert walls(stretched)[-1]["end"][0] > new["end"][0]
    assert walls(stretched)[-1]["start"] == walls(moved)[-1]["start"]

    with user.designing() as slid:
        user.drag(user.middle("#walls-0 [data-opening]"), (30, 0))
    assert walls(slid)[0]["openings"][0]["offset"] != first["openings"][0]["offset"]

    with user.designing() as undone:
        user.find("#undo").click()
    assert undone == stretched


def test_the_plan_works_by_keyboard_and_a_reload_keeps_the_work(arrive):
    user = open_cabin(arrive())
    select_wall(user)
    with user.designing() as moved:
        user.page.keyboard.press("ArrowUp")
    assert walls(moved)[0]["start"] == [
        walls(CABIN)[0]["start"][0],
        walls(CABIN)[0]["start"][1] + 0.05,
    ]
    expect(user.find("#walls-0")).to_be_focused()

    with user.designing() as without:
        user.page.keyboard.press("Delete")
    assert walls(without) == walls(CABIN)[1:]
    expect(user.find(".verdict")).not_to_contain_text("Passes")
    with user.designing() as reloaded:
        user.page.reload()
    assert reloaded == without


def test_an_error_shows_at_its_field_and_no_old_verdict_stays(arrive):
    user = open_cabin(arrive())
    select_wall(user)
    user.press("Properties")
    width = user.field(f"{WALL}/openings/0/width")
    with user.designing():
        width.fill("1,200 m")
    expect(width).to_have_attribute("aria-invalid", "true")
    expect(width).to_have_value("1,200 m")
    expect(width).to_be_focused()
    expect(user.find(".verdict")).to_have_count(0)
    expect(user.find("#walls-0")).to_contain_class("none")
    with user.designing():
        width.fill("1,2 m")
    expect(user.find(".verdict")).to_contain_text("Passes")
    expect(user.find(".error")).to_have_count(0)
    user.forgive("422")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_names_stay_text_however_the_file_was_saved(arrive, encoding):
    model = copy.deepcopy(CABIN)
    model["name"] = walls(model)[0]["id"] = "<script>alert('ñ')</script><img src=x>"
    user = open_cabin(arrive(), model, encoding)
    select_wall(user)
    expect(user.find("h1")).to_have_text(model["name"])
    expect(user.find(".inspector h2")).to_contain_text(model["name"])
    expect(user.find("main script, main img")).to_have_count(0)


def test_a_wrong_file_or_a_stopped_server_leaves_the_work_on_the_screen(arrive):
    user = open_cabin(arrive())
    user.press("Open")
    for name, content, says in (
        ("photo.png", b"\x89PNG", "is not a model"),
        ("list.json", b"[1]", "one JSON object"),
        ("twice.json", b'{"format": 1, "site": {"a": "}", "a": 2}}', "is given twice"),
        ("cut.json", b'{"format": 1', "is not valid JSON"),
    ):
        user.upload(name, content, "dialog")
        expect(user.find("dialog .message")).to_contain_text(says)
    user.press("Close", "dialog")

    user.page.context.set_offline(True)
    select_wall(user)
    user.page.keyboard.press("ArrowUp")
    expect(user.find("main .problem")).to_contain_text("The server does not answer")
    expect(user.find("#plan [data-kind=walls]")).to_have_count(len(walls(CABIN)))
    user.page.context.set_offline(False)
    with user.designing() as resent:
        user.press("Try again")
    assert walls(resent)[0]["start"] != walls(CABIN)[0]["start"]
    user.forgive("ERR_INTERNET_DISCONNECTED")


@pytest.mark.parametrize("format", ["ifc", "dxf"])
def test_a_drawing_is_imported_with_the_open_buildings_site(arrive, format):
    user = open_cabin(arrive())
    user.find("#download").click()
    drawing = user.download(format.upper(), "dialog")
    user.press("Close", "dialog")
    user.press("Open")
    user.upload(f"cabin.{format}", drawing, "dialog")
    if format == "dxf":
        user.page.get_by_text("Layers of the drawing").click()
        expect(user.find("dialog table")).to_contain_text("S-WALL")
        user.field("/mapping/dxf/storeys/0/wall_layers").fill("S-WALL")
    with user.designing() as imported:
        user.press("Import", "dialog")
    assert imported["seismic"]["zone"] == CABIN["seismic"]["zone"]
    expect(user.find("#plan [data-kind=walls]")).to_have_count(len(walls(CABIN)))


def test_units_and_language_switch_and_a_tablet_can_tap(arrive):
    user = open_cabin(arrive(viewport={"width": 820, "height": 1180}, has_touch=True))
    user.page.touchscreen.tap(*user.middle("#walls-1 .wall"))
    with user.designing():
        user.find("#units").select_option("mks")
    with user.designing():
        user.find("#lang").select_option("es")
    expect(user.find(".verdict")).to_contain_text("Cumple")
    expect(user.find(".inspector > .facts")).to_contain_text("kgf")
    assert user.page.evaluate("document.documentElement.scrollWidth") == 820
