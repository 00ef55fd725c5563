import httpx
import pytest
from playwright.sync_api import expect

from tests.system.processes import Machine, command, environment


@pytest.fixture
def locked(browser, tmp_path):
    """A server that asks for keys, and an administrator's key."""
    role = ["--organization", "taller", "--role", "admin"]
    key = command("keys", "create", *role, "--data-dir", tmp_path).stdout.strip()
    with Machine(tmp_path) as machine:
        server = machine.entramado("serve", "--auth", "--data-dir", tmp_path, env=environment())
        yield f"http://127.0.0.1:{server.ready().port}/", key


def sign_in(user, key):
    user.find("#key").fill(key)
    user.page.keyboard.press("Enter")


def test_keys_are_issued_and_one_that_lapses_loses_no_work(locked, arrive):
    url, admin_key = locked
    admin = arrive(url=url)
    admin.go("admin")
    sign_in(admin, "not a key")
    expect(admin.find("dialog .problem")).to_be_visible()
    sign_in(admin, admin_key)
    admin.press("New key")
    admin.field("/name", "dialog").fill("Estimating")
    admin.press("Issue", "dialog")
    key = admin.find("dialog pre").inner_text()
    admin.press("Close", "dialog:has(pre)")

    engineer = arrive(url=url)
    engineer.go("calculators/member")
    sign_in(engineer, key)
    expect(engineer.find(".verdict")).to_be_visible()
    expect(engineer.find("#bar")).not_to_contain_text("Administration")
    engineer.page.get_by_text("curl or Python").click()
    assert key not in engineer.find("pre").inner_text()

    admin.press("Revoke", "tr:has-text('Estimating')")
    admin.press("Revoke", "dialog")
    expect(admin.find("main")).to_contain_text("key.revoke")
    assert httpx.get(f"{url}v1/me", headers={"Authorization": f"Bearer {key}"}).status_code == 401

    engineer.field("/section/b").fill("5 in")
    expect(engineer.find("dialog .problem")).to_be_visible()
    sign_in(engineer, admin_key)
    expect(engineer.find("#answer:not(.stale) svg")).to_contain_text("5 in")
    for user in (admin, engineer):
        user.forgive("401")


def test_materials_are_searched_added_and_revised(arrive):
    user = arrive()
    user.go("materials")
    user.find("#search").fill("pino nicaragua")
    expect(user.find("tbody tr")).to_have_count(1)
    user.find("tbody button").click()
    expect(user.find(".pinned")).to_contain_text("Obregón 2023")

    user.press("Add an entry")
    for pointer, typed in {"/name": "Our own pine", "/source": "The mill", "/fb": "8 MPa"}.items():
        user.field(pointer, "dialog").fill(typed)
    user.field("/basis", "dialog").select_option(label="Allowable")
    user.press("Save", "dialog")
    expect(user.find(".pinned h2")).to_have_text("Our own pine")
    user.press("Revise")
    user.field("/fb", "dialog").fill("9 MPa")
    user.press("Save", "dialog")
    expect(user.find(".pinned")).to_contain_text("Revision 2")
    expect(user.find(".pinned")).to_contain_text("9\u00a0MPa")
