// `npm run lint` compiles this: what is right must pass, and each marked line must not.
import type { Keys, Simulator } from "../../clients/node/types.js";

export async function use(reader: Simulator, keys: Keys) {
  await reader.addFault({ command: 0x82, drop: "reply", times: 1 });
  await reader.addFault(keys);
  await reader.addTag({ name: "box", epc: new Uint8Array(2) });
  await reader.setTag("box", keys);
  await reader.journal({ failed: true });
  // @ts-expect-error: no such effect.
  await reader.addFault({ drop: "repyl" });
  // @ts-expect-error: no such key.
  await reader.addFault({ comand: "list", drop: "reply" });
  // @ts-expect-error: no such key.
  await reader.addTag({ ecp: "BEEF" });
  // @ts-expect-error: a tag's chip cannot change.
  await reader.setTag("box", { user: "CAFE", chip: "generic" });
}
