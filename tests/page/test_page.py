"""The live page in headless Chromium, against a real server and a real TCP client."""

import json
import os
import shutil

import pytest
import yaml
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from support.program import DIALECTS, ROOT, STREAMING, VERSION_REPLY, VERSION_REQUEST, eventually

SCENARIO = """
clock: {mode: manual}
readers: [{name: door}, {name: gate, dialect: vi83, links: {tcp: 0}}]
tags:
  - {name: box, epc: BEEF, at: [], locks: {epc: locked}}
  - {name: <img src=x>, epc: F00D, at: 4}
"""
LIST = "40 06 EE 01 0000 00 CB"
NO_TAG = "F4 03 EE 02 19"
THE_BOX = "F0 06 EE 01 01 BEEF 6D"
QUIET_OPTIONS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-dev-shm-usage",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--window-size=1400,1400",
]


class Page:
    def __init__(self, browser, server, fragment=""):
        self.browser = browser
        browser.get(f"{server.ready['control']}/{fragment}")

    def find(self, selector):
        return eventually(lambda: self.browser.find_elements(By.CSS_SELECTOR, selector))[0]

    def keyed(self, key):
        return self.find(f'[data-key="{key}"]')

    def press(self, selector):
        self.find(selector)
        self.browser.execute_script("document.querySelector(arguments[0]).click()", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.browser.execute_script(script, selector)

    def value(self, selector):
        return self.find(selector).get_property("value")

    def choose(self, selector, index):
        script = """const menu = document.querySelector(arguments[0]);
            menu.selectedIndex = arguments[1];
            menu.dispatchEvent(new Event("change"));"""
        self.browser.execute_script(script, selector, index)

    def shows(self, selector, text):
        eventually(lambda: any(text in shown for shown in self.texts(selector)))


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for option in QUIET_OPTIONS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(option)
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as chrome:
        yield chrome


@pytest.fixture
def server(serve):
    return serve(SCENARIO)


@pytest.fixture
def page(browser, server):
    return Page(browser, server)


def test_dragging_a_tag_changes_what_a_client_reads_and_its_write_shows(page, server):
    with server.connect() as host:
        host.exchange(LIST, NO_TAG)
        page.shows("#traffic .failed .why", "stands at antenna 4, which is not selected")
        drag = ActionChains(page.browser).click_and_hold(page.keyed("tag box"))
        drag.move_by_offset(5, -20).move_to_element(page.keyed("place door/1"))
        drag.move_by_offset(2, 2).release().perform()
        page.shows('[data-key="place door/1"]', "box")
        host.exchange(LIST, THE_BOX)

        page.press('[data-key="tag box"]')
        host.exchange("A0 08 AB 00 03 01 01 CAFE E0", "E0 04 AB 00 00 71")
        page.shows("#detail .written", "CAFE")
        page.shows("#detail .badge.bad", "locked")
        page.shows("#traffic li:first-child .request .field", "03bank: User")
        page.shows("#traffic li:first-child .outbound .field", "00status: ok")


def test_the_keyboard_moves_a_tag_and_the_focus_follows(page, server):
    page.keyed("tag box").send_keys("2")
    for key, place in (("n", "door/2"), ("0", "gate/1")):
        page.shows(f'[data-key="place {place}"] :focus', "box")
        ActionChains(page.browser).send_keys(key).perform()
    page.shows("#nowhere :focus", "box")


def test_names_are_shown_as_text(page):
    page.press('[data-key="tag <img src=x>"]')
    page.shows("#detail h3", "<img src=x>")
    assert page.texts("img") == []


def test_the_controls_act(page, server):
    page.find("#add-tag [name=hex]").send_keys("ABC\n")
    page.shows("#refusal", "odd number of hex digits")
    page.find("#add-tag [name=hex]").send_keys("D\n")
    page.shows('[data-key="place door/1"]', "ABCD")
    page.press('[data-key="trigger gate"]')
    page.shows('[data-key="trigger gate"]', "Set trigger low")
    page.shows(".reader .badge", "trigger is high")
    page.press('[data-key="plug door/3"]')
    page.shows('[data-key="plug door/3"]', "Plug in")
    page.press('[data-step="1s"]')
    page.shows("#clock", "1.000 s")
    eventually(lambda: server.status()["readers"][0]["antennas"] == [1, 2, 4])
    page.find("#reset").click()
    page.browser.switch_to.alert.dismiss()
    page.press('[data-step="1s"]')
    page.shows("#clock", "2.000 s")
    page.find("#reset").click()
    page.browser.switch_to.alert.accept()
    page.shows("#clock", "0.000 s")
    eventually(lambda: "ABCD" not in page.texts("#readers")[0])


def test_a_setting_that_waits_for_a_restart_is_marked(page, server):
    with server.connect() as host:
        host.exchange("A0 06 60 00 00 70 02 88", "E4 04 60 00 00 B8")
    page.press('[data-key="eeprom door"]')
    page.shows("#detail tr", "mode02command until a restart")
    page.press('[data-key="power door"]')
    page.shows(".reader .badge", "a0: timed, reading")
    eventually(lambda: page.texts("#detail .mark") == [])


def test_faults_are_added_and_cleared(page, server):
    page.keyed("tag box")
    Select(page.find("#add-fault [name=effect]")).select_by_visible_text("error")
    page.find("#add-fault [name=command]").send_keys("EE\n")
    page.shows("#faults", "{command: EE, error: 05}")
    with server.connect() as host:
        host.exchange(LIST, "F4 03 EE 05 16")
        page.press("#clear-faults")
        eventually(lambda: page.texts("#faults li") == [])
        host.exchange(LIST, NO_TAG)


def test_one_fault_is_removed_and_its_warning_goes(page, server):
    server.add_fault(command="EE", drop="reply")
    server.add_fault(delay="1s")
    page.shows("#verdict-summary", "2 warnings")
    page.shows("#verdict li", '"delay" on any command')
    page.press('[data-key="remove fault 2"]')
    page.shows("#verdict-summary", "1 warning")
    assert server.status()["faults"] == [{"command": "EE", "drop": "reply"}]


def choose_command(page, text):
    page.shows("#command option", text)
    Select(page.find("#command [name=command]")).select_by_visible_text(text)


def type_into(page, selector, text):
    page.find(selector).clear()
    page.find(selector).send_keys(text)


def test_a_command_is_sent_from_its_form_and_the_reply_is_shown(page, server):
    server.move("box", 1)
    page.shows('[data-key="place door/1"]', "box")
    choose_command(page, "vi83 EB write")
    type_into(page, "#command [name=address]", "300\n")
    page.shows("#refusal", "address: wanted a whole number from 0 to 255")
    type_into(page, "#command [name=address]", "1")
    type_into(page, "#command [name=data]", "1234 5678\n")
    page.shows("#reply .outbound", "F0head")
    assert server.requests()[0]["bytes"] == "4010EB01BEEF0301021234567800000000FD"
    assert server.tag("box")["user"] == "000012345678"
    choose_command(page, "a0 86 kill")
    page.find("#command button").click()
    page.shows("#reply .why", "kill password")


@pytest.mark.parametrize("dialect", DIALECTS)
def test_the_example_in_every_form_is_well_formed(browser, serve, dialect):
    server = serve(f"{{clock: {{mode: manual}}, readers: [{{dialect: {dialect}}}]}}")
    page = Page(browser, server)
    lines = eventually(lambda: page.texts("#command [name=command] option"))
    assert len(set(lines)) == len(lines)
    assert page.value("#command [name=command]").split()[-1] in ("list", "identify")
    for line in lines:
        page.choose("#command [name=command]", lines.index(line))
        for form in range(len(page.texts("#command [name=form] option"))):
            sent = len(server.requests())
            page.choose("#command [name=form]", form)
            page.press("#command button")
            eventually(lambda: len(server.requests()) == sent + 1)
        server.power_cycle()  # The command may have put the reader to sleep.
    assert len(server.requests()) == len(json.loads(server.call("/v1/commands"))[dialect])
    assert server.verdict(strict=True)["passed"]


def test_the_form_follows_the_selected_tag_or_says_that_it_cannot(browser, serve):
    server = serve((ROOT / "scenarios/demo.yaml").read_text())
    page = Page(browser, server)
    choose_command(page, "vi83 EB write")
    page.press('[data-key="tag carton"]')
    page.shows("#command-target", "Addressed to carton.")
    type_into(page, "#command [name=data]", "1234\n")
    page.shows("#reply .outbound", "F0head")
    assert "1234" in server.tag("carton")["user"]
    assert server.tag("pallet")["user"] == "CAFEF00D"
    page.press('[data-key="tag badge"]')
    page.shows("#command-target", "Not addressed to badge.")
    choose_command(page, "a0 AB write_words")
    page.shows("#command-target", "names no tag")


def test_an_eeprom_address_is_typed_in_hex(page, server):
    choose_command(page, "a0 61 read_setting")
    page.shows("#command label", "EEPROM address, in hex")
    type_into(page, '#command [name="EEPROM address"]', "7G\n")
    page.shows("#refusal", "wanted hex from 0 to FFFF")
    type_into(page, '#command [name="EEPROM address"]', "70\n")
    assert eventually(server.requests)[0]["bytes"] == "A005610000708A"


def test_a_bank_is_replaced_whole_and_the_keyboard_opens_the_editor(page, server):
    server.set_tag("box", user="CAFEF00D")
    page.keyed("tag box").send_keys("e")
    page.find("#editor[open]")
    type_into(page, "#editor [name=user]", "BEEF")
    page.press("#editor button")
    eventually(lambda: server.tag("box")["user"] == "BEEF")


def test_a_setting_is_changed(page):
    def enter(name, text):
        page.keyed(f"setting a0 {name}").send_keys(Keys.CONTROL, "a", Keys.NULL, text, "\n")

    page.press('[data-key="eeprom door"]')
    enter("mode", "timid")
    page.shows("#refusal", 'did you mean "timed"')
    enter("mode", "timed")
    page.shows("#detail tr", "mode02")
    page.shows(".reader .badge", "a0: timed, reading")
    enter("antennas", "[1, 3]")
    page.shows("#detail tr", "antennas05")


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_setting_can_be_stored_as_it_is_shown(browser, serve, dialect):
    server = serve(f"{{clock: {{mode: manual}}, readers: [{{dialect: {dialect}}}]}}")
    before = server.eeprom()
    page = Page(browser, server)
    page.press('[data-key="eeprom reader"]')
    page.find("#detail input")
    script = """document.querySelectorAll("#detail input").forEach(
        (box) => box.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"})))"""
    browser.execute_script(script)
    count = len(before[dialect]["parameters"])
    eventually(lambda: len(server.journal(kind="action")) == count or page.texts("#refusal")[0])
    assert (page.texts("#refusal"), server.eeprom()) == ([""], before)


def test_it_shows_the_verdict_and_the_end_of_the_timeline(browser, serve):
    server = serve(
        """
        clock: {mode: manual}
        tags: [{name: box, epc: BEEF, min_power: 250}]
        timeline: [{time: 1s, move: {tag: box, to: []}}]
        expect: [{command: version, count: 1}]
    """
    )
    page = Page(browser, server)
    page.shows("#verdict li", "but it was sent 0 times")
    page.shows("#verdict li", "note ")
    assert page.texts("#progress") == [""]
    with server.connect() as host:
        host.exchange()
    server.advance("1s")
    page.shows("#verdict-summary", "1 of 1 checks hold")
    page.shows("#progress", "The timeline has ended")


def test_repeated_records_are_counted_and_text_is_shown_as_text(browser, serve):
    server = serve(
        """
        clock: {mode: manual}
        readers:
          - {name: a, dialect: a0, a0: {settings: {mode: timed}}}
          - {name: b, dialect: vi83, links: {tcp: 0}}
          - name: c
            dialect: vf747
            links: {tcp: 0}
            vf747: {settings: {work_mode: automatic, report_interval: 1s}}
        tags: [{epc: BEEF, at: [a, b, c]}]
    """
    )
    page = Page(browser, server)
    server.advance("3s")
    page.shows("#traffic .text", ", BEEF")
    with server.connect(reader=1) as host:
        host.exchange(LIST, THE_BOX)
    server.advance("3s")
    page.shows("#traffic .badge", "latest of 60")
    assert page.texts("#traffic strong")[0] == "list"


def test_a_tags_memory_and_locks_are_edited_and_it_is_removed(page, server):
    page.press('[data-key="tag box"]')
    page.shows("#detail h3", "box")
    page.press("#edit-tag")
    page.find("#editor[open]")
    type_into(page, "#editor [name=epc]", "CAF\n")
    page.shows("#editor-refusal", "odd number of hex digits")
    type_into(page, "#editor [name=user]", "1234 5678")
    Select(page.find('#editor [name="locks.epc"]')).select_by_value("open")
    Select(page.find('#editor [name="locks.user"]')).select_by_value("perma_locked")
    type_into(page, "#editor [name=epc]", "CAFE\n")
    page.shows("#detail .badge.bad", "perma_locked")
    tag = server.tag("box")
    assert (tag["epc"], tag["user"], tag["locks"]["epc"]) == ("CAFE", "12345678", "open")
    page.press("#remove-tag")
    page.find("#inspector[hidden]")
    assert [tag["name"] for tag in server.state()["tags"]] == ["<img src=x>"]


def test_a_6d_tags_pages_are_edited(page, server):
    server.add_tag(name="card", type="6d", id="0102030405060708")
    page.press('[data-key="tag card"]')
    page.shows("#detail h3", "card")
    page.press("#edit-tag")
    page.find("#editor[open]")
    type_into(page, '#editor [name="data.1"]', "1122334455667788")
    type_into(page, "#editor [name=protected]", "1, 2\n")
    page.shows("#detail .protected", "1122334455667788")
    assert server.tag("card")["protected"] == [1, 2]


def test_it_shows_which_antennas_are_selected_and_why_a_tag_is_not_seen(page, server):
    page.shows('[data-key="place door/4"] .unseen', "Not seen: antenna not selected")
    page.find('.selected[data-key="place door/1"]')
    with server.connect() as host:
        host.exchange("40 03 0A 08 AB", "F0 02 0A 04")
    page.shows('.selected[data-key="place door/4"]', "selected for vi83")
    assert page.texts(".unseen") == []
    server.set_tag("<img src=x>", min_power=160)
    page.shows(".unseen", "needs power 160, has 150")


def test_it_says_that_automatic_reading_leaves_out_a_type_of_tag(browser, serve):
    server = serve(
        "readers: [{dialect: vi83, vi83: {settings: {mode: timed, tag_types: [6b]}}}]\n"
        "tags: [{epc: BEEF}, {type: 6b, id: B000000000000000}]"
    )
    page = Page(browser, server)
    page.shows(".unseen", "No records")
    assert page.texts(".unseen") == ["No records: the settings leave out gen2 tags"]


def test_on_a_small_screen_the_demos_tags_and_a_tags_memory_are_in_view(browser, serve):
    page = Page(browser, serve((ROOT / "scenarios/demo.yaml").read_text()))
    metrics = {"width": 1366, "height": 650, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        page.keyed("tag token")
        place = page.keyed("place reader/1")
        assert place.get_property("scrollHeight") == place.get_property("clientHeight")
        page.keyed("tag token").click()
        page.shows("#detail h3", "token")
        box = browser.execute_script("return inspector.getBoundingClientRect()")
        assert 0 <= box["top"] < box["bottom"] <= 650
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_a_failure_outlasts_any_number_of_records(browser, serve):
    server = serve(STREAMING)
    page = Page(browser, server)
    with server.connect() as host:
        host.exchange("A0 03 77 00 E6", "E4 04 77 00 10 91")
        page.shows("#traffic .why", "no command 77")
    for round in range(1, 13):
        server.advance("20s")
        page.shows("#clock", f"{20 * round}.000 s")
    for _ in ["as it has watched", "opened afterwards"]:
        page.find("#failures").click()
        page.shows("#traffic .why", "no command 77")
        page = Page(browser, server)


def test_a_frame_is_copied_as_its_bytes(page, server):
    with server.connect() as host:
        host.exchange()
    script = """
        getSelection().selectAllChildren(arguments[0]);
        const copy = new ClipboardEvent("copy", {clipboardData: new DataTransfer()});
        document.dispatchEvent(copy);
        return copy.clipboardData.getData("text/plain");"""
    exchange = page.find("#traffic li:has(.outbound)")
    assert page.browser.execute_script(script, exchange) == f"{VERSION_REQUEST}\n{VERSION_REPLY}"


def test_the_traffic_can_be_paused_and_filtered(page, server):
    with server.connect() as host:
        host.exchange()
        page.shows("#traffic", "version")
        page.press("#pause")
        host.exchange(LIST, NO_TAG)
        server.advance("1s")
        page.shows("#clock", "1.000 s")
        assert page.texts("#traffic strong") == ["version"]
        page.press("#pause")
        page.find("#filter").send_keys("list")
        eventually(lambda: page.texts("#traffic strong") == ["list"])


def test_the_state_downloads_as_a_scenario(page, server, tmp_path):
    behaviour = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.browser.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)
    page.find("#download").click()
    saved = tmp_path / "uhfsim-state.yaml"
    eventually(lambda: saved.exists() and saved.read_text())
    assert yaml.safe_load(saved.read_text()) == server.state(defaults=False)


def test_it_says_when_the_server_has_gone(page, server):
    page.keyed("tag box")
    assert server.stop() == 0
    page.shows("#gone:not([hidden])", "uhfsim has gone")


def test_it_takes_its_token_from_the_address(browser, serve):
    server = serve(SCENARIO, "--token", "a+b/c==")
    Page(browser, server).shows("#gone", "#token=")
    browser.get("about:blank")
    Page(browser, server, "#token=a+b/c=%3D").keyed("tag box")


def test_it_follows_the_systems_theme(page):
    def background(scheme):
        media = {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
        page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", media)
        return page.find("body").value_of_css_property("background-color")

    assert background("dark") != background("light")


def test_a_large_busy_world_keeps_the_page_small_and_usable(browser, serve):
    server = serve(
        """
        readers: [{a0: {beep_on_read: false, settings: {mode: timed, tag_mode: multi}}}]
        tags:
          - {name: busy, epc: AA000000, count: 100}
          - {name: idle, epc: BB000000, count: 9900, at: 2}
    """
    )
    page = Page(browser, server)
    page.shows('[data-key="place reader/2"]', "30 of 9,900 tags")
    eventually(lambda: len(page.texts("#traffic li")) == 60)
    assert len(page.texts("*")) < 3000
    page.find("#match").send_keys("idle-9876")
    eventually(lambda: page.texts(".tag .name") == ["idle-9876"])
    page.keyed("tag idle-9876").send_keys("3")
    page.shows('[data-key="place reader/3"]', "idle-9876")
