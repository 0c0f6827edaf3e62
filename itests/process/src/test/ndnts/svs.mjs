// Usage: node svs.mjs SOCKET SYNC-PREFIX NUMBER
// Prints each update, and answers the first by publishing NUMBER for the same name.
import { enableNfdPrefixReg } from "@ndn/nfdmgmt";
import { UnixTransport } from "@ndn/node-transport";
import { Name } from "@ndn/packet";
import { SvSync } from "@ndn/svs";

const [socket, prefix, number] = process.argv.slice(2);
const face = await UnixTransport.createFace({}, socket);
enableNfdPrefixReg(face);

const sync = await SvSync.create({ syncPrefix: new Name(prefix), periodicTimeout: 1000 });
sync.addEventListener("update", ({ id, hiSeqNum }) => {
  console.log(`${id.name.get(-1).text} is at ${hiSeqNum}.`);
});
sync.addEventListener("update", ({ node }) => {
  node.seqNum = Number(number);
}, { once: true });
sync.get("/ndnts").seqNum = 1;
