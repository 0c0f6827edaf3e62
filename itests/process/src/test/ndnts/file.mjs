// Usage: node file.mjs serve|fetch ROUTER-URI NAME FILE
import fs from "node:fs/promises";

import { Forwarder } from "@ndn/fw";
import { enableNfdPrefixReg, list, RibEntry } from "@ndn/nfdmgmt";
import { TcpTransport, UnixTransport } from "@ndn/node-transport";
import { Name } from "@ndn/packet";
import { BufferChunkSource, fetch, serve } from "@ndn/segmented-object";
import { WsTransport } from "@ndn/ws-transport";

const [role, uri, prefix, file] = process.argv.slice(2);
const name = new Name(prefix);

function connect({ protocol, hostname, port, pathname }) {
  switch (protocol) {
    case "unix:":
      return UnixTransport.createFace({}, decodeURIComponent(pathname));
    case "tcp:":
      return TcpTransport.createFace({}, { host: hostname, port: Number(port) });
    default:
      return WsTransport.createFace({}, uri);
  }
}

const face = await connect(new URL(uri));
// The router is on this host, whatever the transport.
face.attributes.local = true;

if (role === "serve") {
  enableNfdPrefixReg(face);
  serve(name, new BufferChunkSource(await fs.readFile(file), { chunkSize: 4096 }));
  while (!(await list(RibEntry)).some((entry) => entry.name.equals(name))) {
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  console.log("registered");
} else {
  await fs.writeFile(file, await fetch(name));
  face.close();
  Forwarder.deleteDefault();
}
