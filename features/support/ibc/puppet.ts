// A contract that does as it is told. Each IBC entry point stores its message under its own name.
//   execute {"ok": ...}   returns that result
//   execute {"ibc": ...}  asks the chain, and stores the answer under "query"
//   execute [result]      makes the next IBC entry point return that result, or trap for 0
const emptyResponse = '"messages":[],"attributes":[],"events":[]';
const basic = `{"ok":{${emptyResponse}}}`;

const defaults: Record<string, string> = {
  ibc_channel_open: '{"ok":null}',
  ibc_channel_connect: basic,
  ibc_channel_close: basic,
  ibc_packet_receive: `{"ok":{"acknowledgement":"${btoa("pong")}",${emptyResponse}}}`,
  ibc_packet_ack: basic,
  ibc_packet_timeout: basic,
};

function source(entryPoints: string[]): string {
  let data = "";
  let free = 16;
  /** The address of a Region that holds a constant. */
  const text = (content: string) => {
    const address = free;
    const region = Buffer.from(new Uint32Array([address + 12, content.length, content.length]).buffer);
    const bytes = Buffer.concat([region, Buffer.from(content)])
      .toString("hex")
      .replace(/../g, "\\$&");
    data += `(data (i32.const ${address}) "${bytes}")`;
    free += 12 + content.length;
    return `(i32.const ${address})`;
  };
  const exported = entryPoints.map(
    (name) => `(func (export "${name}") (param i32 i32) (result i32)
      (call $write ${text(name)} (local.get 1))
      (call $answer ${text(defaults[name])}))`,
  );
  const next = text("next");
  const code = `
    (import "env" "db_read" (func $read (param i32) (result i32)))
    (import "env" "db_write" (func $write (param i32 i32)))
    (import "env" "db_remove" (func $remove (param i32)))
    (import "env" "query_chain" (func $ask (param i32) (result i32)))
    (memory (export "memory") 32)
    (global $heap (mut i32) (i32.const 4096))
    (func (export "interface_version_8"))
    (func (export "deallocate") (param i32))
    (func (export "allocate") (param $size i32) (result i32) (local $region i32)
      (local.set $region (global.get $heap))
      (i32.store (local.get $region) (i32.add (local.get $region) (i32.const 12)))
      (i32.store offset=4 (local.get $region) (local.get $size))
      (i32.store offset=8 (local.get $region) (i32.const 0))
      (global.set $heap (i32.add (i32.load (local.get $region)) (local.get $size)))
      (local.get $region))
    (func $answer (param $default i32) (result i32) (local $told i32)
      (local.set $told (call $read ${next}))
      (if (i32.eqz (local.get $told)) (then (return (local.get $default))))
      (call $remove ${next})
      (if (i32.eq (i32.load offset=8 (local.get $told)) (i32.const 1)) (then unreachable))
      (local.get $told))
    (func (export "instantiate") (param i32 i32 i32) (result i32) ${text(basic)})
    (func (export "execute") (param i32 i32) (param $message i32) (result i32) (local $start i32)
      (local.set $start (i32.load (local.get $message)))
      (if (i32.eq (i32.load8_u (local.get $start)) (i32.const ${"[".charCodeAt(0)})) (then
        (i32.store (local.get $message) (i32.add (local.get $start) (i32.const 1)))
        (i32.store offset=8 (local.get $message) (i32.sub (i32.load offset=8 (local.get $message)) (i32.const 2)))
        (call $write ${next} (local.get $message))
        (return ${text(basic)})))
      (if (i32.eq (i32.load8_u offset=2 (local.get $start)) (i32.const ${"i".charCodeAt(0)})) (then
        (call $write ${text("query")} (call $ask (local.get $message)))
        (return ${text(basic)})))
      (local.get $message))
    ${exported.join("\n")}`;
  return `(module ${code} ${data})`;
}

const compiled = new Map<boolean, string>();

export async function puppetCode(withPort: boolean): Promise<string> {
  if (!compiled.has(withPort)) {
    const wabt = await (await import("wabt")).default();
    const module = wabt.parseWat("puppet.wat", source(withPort ? Object.keys(defaults) : []));
    compiled.set(withPort, Buffer.from(module.toBinary({}).buffer).toString("base64"));
  }
  return compiled.get(withPort) as string;
}
