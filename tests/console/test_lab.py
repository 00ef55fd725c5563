from playwright.sync_api import expect

from tests.system.processes import ROOT


def take_in(user, number):
    user.go("lab")
    content = (ROOT / f"examples/lab/synthetic-wall-{number}.csv").read_bytes()
    expect(user.find(".welcome")).to_be_visible()
    user.upload(f"{user.lang}-{number}.csv", content)
    expect(user.field("/force_unit")).to_have_value("kN")
    user.field("/kind").select_option(label=user.term("wall"))
    for side in ("/length", "/height"):
        user.field(side).fill("2.44 m")
    user.press("Reduce the record")
    expect(user.find(".chart .series.faint").first).to_be_visible()


def test_from_records_to_a_published_wall(user):
    for number in (1, 2, 3):
        take_in(user, number)
    expect(user.find(".chart figcaption")).to_contain_text(user.words("Envelope"))

    user.go("lab")
    for number in (1, 2, 3):
        user.page.get_by_label(f"{user.lang}-{number}").check()
    user.press("Build a series")
    user.field("/name", "dialog").fill("Laurel")
    user.press("Build", "dialog")
    expect(user.find("main")).to_contain_text(user.term("peak_force"))
    assert user.download("HTML").count(b"<svg") == 3

    user.press("Publish")
    user.field("/id", "dialog").fill(f"laurel-{user.lang}")
    user.press("Publish", "dialog")
    expect(user.find("main h2").get_by_text(f"laurel-{user.lang}")).to_be_visible()

    user.go("materials")
    user.find("#shelf-assemblies").click()
    user.page.get_by_label(user.words("Only ours")).check()
    expect(user.find("tbody")).to_contain_text(f"laurel-{user.lang}")


def test_a_fit_runs_as_a_job(arrive):
    user = arrive()
    user.go("lab")
    user.press("Try a synthetic record")
    user.press("Reduce the record")
    user.press("Fit a model")
    expect(user.find(".chart > svg .series.dotted")).to_be_visible()
    user.go("jobs")
    expect(user.find("tbody tr").first).to_contain_text("100 %")


def test_a_record_without_units_asks_for_them(arrive):
    user = arrive()
    user.go("lab")
    rows = "\n".join(f"{step},{step * (40 - step) / 10}" for step in range(35))
    user.upload("bare.csv", f"Displacement,Force\n{rows}".encode())
    expect(user.find(".error").first).to_be_visible()
    user.field("/force_unit").fill("kN")
    user.field("/displacement_unit").fill("mm")
    user.press("Reduce the record")
    expect(user.find("main")).to_contain_text("40\u00a0kN")
