// tests/e2e/test_node_client.py runs this, and gives it the program's list of actions.
import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import {
  Control,
  UhfsimError,
  VerdictError,
  start,
  withSimulator,
} from "../../clients/node/index.js";

const box = { clock: { mode: "manual" }, tags: [{ name: "box", epc: Buffer.from([0xbe, 0xef]) }] };

function connect(t, reader) {
  const link = net.connect(reader.tcpAddress);
  t.after(() => link.destroy());
  return {
    send: (hex) => link.write(Buffer.from(hex, "hex")),
    read: async () => (await once(link, "data"))[0].toString("hex").toUpperCase(),
  };
}

test("an object finds its rows in the working folder", async (t) => {
  const rows = path.relative(
    ".",
    fileURLToPath(new URL("../../scenarios/race.csv", import.meta.url)),
  );
  const reader = await start(
    { tags: [{ rows, name: "bib-{Bib}", epc: "decimal:{Bib}" }] },
    { test: t },
  );
  assert.equal((await reader.tag("bib-10")).epc, "000000000000000000000010");
});

test("each action has a method that does it", async (t) => {
  const reader = await start(box, { test: t });
  const calls = {
    move: () => reader.move("box", [1, "reader/2"]),
    add_tag: () => reader.addTag({ name: "crate", epc: "CAFE" }),
    remove_tag: () => reader.removeTag("crate"),
    set_tag: () => reader.setTag("box", { user: new Uint8Array([0x12, 0x34]) }),
    trigger: () => reader.trigger("high", { reader: "reader" }),
    antennas: () => reader.antennas([1, 3]),
    configure: () => reader.configure({ interval: 200 }, { dialect: "a0" }),
    half_open: () => reader.halfOpen(),
    send: () => reader.send(Buffer.from("hello")),
    power_cycle: () => reader.powerCycle(1000),
    disconnect: () => reader.disconnect("1s"),
    add_fault: () => reader.addFault({ name: "late", delay: 1000 }),
    remove_fault: () => reader.removeFault("late"),
    clear_faults: () => reader.clearFaults(),
    advance: () => reader.advance(2000),
    carry: () => reader.carry("box", [1, [2, 3]], "1s..2s", { step: 1000 }),
  };
  assert.deepEqual([...Object.keys(calls), "reset"].sort(), process.env.ACTIONS.split(" ").sort());
  for (const [name, call] of Object.entries(calls)) {
    await call();
    const latest = await reader.journal({ kind: "action", limit: 2 });
    assert.ok(latest.some((event) => event.name === name));
  }
  await reader.advance(3000);
  assert.deepEqual(await reader.reads("reader"), { reported: [], withheld: [], unread: ["box"] });
  await reader.reset();
  assert.equal((await reader.status()).resets, 1);
});

test("numbers and bytes mean what JavaScript means", async (t) => {
  const reader = await start({ ...box, readers: [{ a0: { eeprom: { 0x65: 120 } } }] }, { test: t });
  await reader.setTag("box", { access_password: 0x1234 });
  assert.equal((await reader.tag("box")).access_password, "00001234");
  await reader.addFault({ command: 0x60, error: 0x10, times: 1, delay: 1.5 });
  const host = connect(t, reader);
  host.send("A0056100006595A0066000006596FF");
  assert.equal(await host.read(), "E0066100006578DC");
  assert.equal((await reader.waitFor("fault", { command: 0x60 })).command, "60");
  const [reply] = await Promise.all([host.read(), reader.advance(1.5)]);
  assert.equal(reply, "E404600010A8");
  assert.equal((await reader.requests(0x60)).length, 1);
});

test("a scenario is a path, a URL, text, an object or the demo", async () => {
  const url = new URL("../../scenarios/demo.yaml", import.meta.url);
  const tagsOf = (scenario) =>
    withSimulator(scenario, async (reader) => (await reader.state()).tags);
  const tags = await tagsOf(undefined);
  assert.ok(tags.length > 0);
  for (const scenario of [url, url.pathname, fs.readFileSync(url, "utf8"), { tags }]) {
    assert.deepEqual(await tagsOf(scenario), tags);
  }
});

test("each reader has its links, until it stops", async () => {
  const reader = await start("readers: [{name: a}, {name: b, links: {tcp: 0}}]");
  assert.ok(fs.statSync(reader.readers.a.pty).isCharacterDevice());
  assert.notEqual(reader.readers.b.tcp, reader.tcp);
  assert.throws(() => reader.readers.b.pty, /there is no pty/);
  await reader.stop();
  assert.ok(!fs.existsSync(reader.pty));
  await assert.rejects(new Control(reader.url).status(), /does not answer/);
});

test("errors have uhfsim's own words", async (t) => {
  await assert.rejects(start("tags: [{ecp: BEEF}]"), {
    message: /^scenario:1:9: tags: unknown key/,
  });
  await assert.rejects(start("absent.yaml"), /absent.yaml: cannot be read/);
  const reader = await start(box, { test: t });
  await assert.rejects(reader.move("bx", 2), UhfsimError);
  await assert.rejects(reader.move("bx", 2), /no tag is named "bx"/);
});

test("it waits for an event, and says when none came", async (t) => {
  const reader = await start(
    { ...box, readers: [{ a0: { settings: { mode: "timed" } } }] },
    { test: t },
  );
  const [first] = await Promise.all([
    reader.waitFor("record", { tag: "box" }),
    reader.advance(200),
  ]);
  assert.equal((await reader.waitFor("record", { since: first.seq })).time_us, 200_000);
  await assert.rejects(reader.waitFor("record", { tag: "other", timeout: 10 }), /within 10 ms/);
});

test("a failed check or a warning fails, unless it is told otherwise", async (t) => {
  const expecting = { expect: [{ command: "identify", count: 1 }] };
  const warn = (reader) => reader.addFault({ drop: "reply" });
  const sendNoise = async (reader) => {
    connect(t, reader).send("55A0036A00F3");
    await reader.waitFor("reply");
  };
  await assert.rejects(
    withSimulator(expecting, () => {}),
    VerdictError,
  );
  await assert.rejects(withSimulator(box, warn), /never fired/);
  await assert.rejects(withSimulator(box, sendNoise, { strict: true }), /sends no noise/);
  await withSimulator(expecting, () => {}, { judge: false });
  await withSimulator(box, warn, { allowWarnings: true });
});

test("the error of a body gets the last traffic", async (t) => {
  const body = async (reader) => {
    const host = connect(t, reader);
    host.send("A0036A00F3");
    assert.equal(await host.read(), "something else");
  };
  await assert.rejects(withSimulator(box, body), {
    code: "ERR_ASSERTION",
    message: /a0 reply version/,
  });
});

test("a call that cannot do what it says throws, and a doubtful one gets a note", async (t) => {
  const notes = t.mock.method(console, "error", () => {});
  const readers = [{ dialect: "a0" }, { name: "b" }];
  const reader = await start({ ...box, readers }, { test: t, label: "x", judge: false });
  await reader.trigger("high", "b");
  for (const [call, message] of [
    [() => start(box, { t }), /"t" \(did you mean "test"/],
    [() => start(box, t), /write \{ test: t \}/],
    [() => start(box, { stirct: true }), /did you mean "strict"/],
    [() => start(box, { allow_warnings: true }), /did you mean "allowWarnings"/],
    [() => start(box, { test: { onTestFinished() {} } }), /with Vitest/],
    [() => start(box, { options: "--seed 1" }), /options: \["--seed","1"\]/],
    [() => start({ tags: [box.tags[0], { ecp: 1 }] }), /^scenario\.tags\[1\]\.ecp: /],
    [() => reader.requests(82), /command 52, which is 82 in hex; write 0x82/],
    [() => reader.requests("list", "reader1"), /its reader has no command list/],
    [() => reader.waitFor("record", { epc: "BEEF" }), /no event has a field "epc"/],
    [() => reader.waitFor("record", { timeout: "soon" }), /timeout: wanted milliseconds/],
    [() => reader.waitFor("record", { timeout: "1ms" }), /is manual.*b \* action trigger/s],
    [() => reader.addFault({ drop: "repyl" }), /^drop: wanted request or reply/],
  ]) {
    await assert.rejects(call, { name: "UhfsimError", message });
  }
  assert.deepEqual(await reader.requests(0x7f), []);
  assert.deepEqual(
    notes.mock.calls.map((call) => call.arguments[0].slice(0, 38)),
    ['uhfsim: note: "label" is no setting; t', "uhfsim: note: no reader has command 7F"],
  );
});

test("a bank comes whole, and a request has its fields by name", async (t) => {
  const reader = await start(box, { test: t });
  const host = connect(t, reader);
  host.send("A008AB00030101CAFEE0");
  await host.read();
  const [{ fields }] = await reader.requests("write_words");
  assert.deepEqual([fields.bank, fields.address, fields.data], ["03", "01", "CAFE"]);
  assert.equal((await reader.bank("box")).toString("hex"), "0000cafe".padEnd(128, "0"));
  assert.equal((await reader.bank("box", "reserved")).length, 8);
  await assert.rejects(reader.bank("box", "usr"), /no bank "usr"/);
});
