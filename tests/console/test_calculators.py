import json
import shlex
import subprocess
import sys

from playwright.sync_api import expect

SETTLED = "#answer:not(.stale)"
WITHOUT_A_DIAGRAM = ("gravity", "snow")


def test_every_calculator_answers_its_example(user):
    user.go("calculators")
    expect(user.find(SETTLED)).to_be_visible()
    names = [link.get_attribute("href").split("/")[-1] for link in user.find("main nav a").all()]
    assert {"member", "beam", "joint", "wall", "diaphragm", "truss", "wind", "compare"} < set(names)
    for name in names:
        user.find(f'main nav a[href$="/{name}"]').click()
        expect(user.find(f'main nav a[href$="/{name}"]')).to_have_attribute("aria-current", "page")
        expect(user.find(SETTLED)).to_contain_text(user.words("Results"))
        if name not in WITHOUT_A_DIAGRAM:
            expect(user.find("#answer").locator("svg, table").first).to_be_visible()


def test_a_member_follows_what_is_typed(user):
    user.go("calculators/member")
    expect(user.find(f"{SETTLED} .verdict")).to_contain_text(user.words("Passes"))
    user.find(".checks summary").first.click()
    expect(user.find(".step mfrac").first).to_be_visible()

    user.field("/forces/0/axial").fill("-250 kN")
    expect(user.find(f"{SETTLED} .verdict")).to_contain_text(user.words("Fails"))

    user.field("/section/b").fill("10")
    expect(user.find('[data-pointer="/section/b"] .error')).to_be_visible()
    expect(user.field("/section/b")).to_have_value("10")
    expect(user.find(".verdict")).to_have_count(0)
    user.forgive("422")

    user.field("/section/b").fill("10 cm")
    expect(user.find(f"{SETTLED} .verdict")).to_be_visible()
    assert user.words("Fails").encode() in user.download("HTML")


def test_the_request_runs_as_it_is_shown(arrive):
    user = arrive()
    user.go("calculators/beam")
    user.find(
        "summary",
    ).get_by_text("curl or Python").click()
    user.field("/spans").fill("12'-6\"; 3 m")
    expect(user.find("pre")).to_contain_text("12'")
    expect(user.find(f"{SETTLED} .verdict")).to_be_visible()
    shown = user.find(".verdict > b").inner_text()

    command = shlex.split(user.find("pre").inner_text().replace("\\\n", ""))
    assert command[1].startswith(f"{user.url}v1/checks/beams?")
    assert json.loads(command[-1])["spans"] == ["12'-6\"", "3 m"]

    user.find("#snippet-python").click()
    program = user.find("pre").inner_text() + "\nprint(answer.json()['utilization'])"
    printed = subprocess.check_output(
        [sys.executable, "-X", "utf8", "-c", program], encoding="utf-8"
    )
    assert f"{float(printed.split()[-1]):.2f}" == shown


def test_another_code_brings_its_own_fields(arrive):
    user = arrive()
    user.go("calculators/seismic")
    expect(user.field("/a0")).to_have_value("0.34")
    user.field("/code").select_option("nch433-2011")
    expect(user.field("/a0")).to_have_count(0)
    expect(user.find(".field .error").first).to_be_visible()
    expect(user.field("/levels/0/weight")).to_have_value("27 tf")
    user.forgive("422")
