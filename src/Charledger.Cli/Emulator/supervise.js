// Runs Azurite for as long as standard input stays open. The system closes it when the parent ends, however that
// happens, so no emulator is left behind.
let close = () => process.exit(0);

// Azurite asks for SIGINT and SIGTERM. Ctrl-C reaches the whole process group, and the parent still needs storage while it
// stops, so Azurite's handler is kept for the moment when the parent has gone.
const once = process.once.bind(process);
process.once = (event, handler) => {
  if (!event.startsWith("SIG")) return once(event, handler);
  close = handler;
  console.log("ready");
  return process;
};
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});

// Writing to a parent that was killed must not end the process before Azurite has saved its data.
for (const output of [process.stdout, process.stderr]) output.on("error", () => {});

let open = 3;
const log = console.log;
console.log = (line) => {
  log(line);
  if (/successfully closed/.test(line) && --open === 0) process.exit(0);
};

process.stdin.on("close", () => {
  setTimeout(() => process.exit(1), 20000);
  close();
});
process.stdin.resume();

require("azurite/dist/src/azurite.js");
