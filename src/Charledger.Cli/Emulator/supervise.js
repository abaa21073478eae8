// Runs Azurite for as long as standard input stays open. The system closes it when the parent ends, however that
// happens, so no emulator is left behind. A parent that ends in good order writes a line first, and Azurite then saves.
let close = () => process.exit(0);

// Azurite asks for SIGINT and SIGTERM. Ctrl-C reaches the whole process group, and the parent still needs storage while it
// stops, so Azurite's handler is kept for the moment when the parent asks.
const once = process.once.bind(process);
process.once = (event, handler) => {
  if (!event.startsWith("SIG")) return once(event, handler);
  close = handler;
  console.log("ready");
  return process;
};
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});

// A parent that was killed reads nothing more.
for (const output of [process.stdout, process.stderr]) output.on("error", () => {});

let open = 3;
const log = console.log;
console.log = (line) => {
  log(line);
  if (/successfully closed/.test(line) && --open === 0) process.exit(0);
};

// After any other end the next start does not trust what was saved, and may be using the folder already.
let isAsked = false;
process.stdin.on("data", () => (isAsked = true));
process.stdin.on("close", () => {
  if (!isAsked) process.exit(1);
  setTimeout(() => process.exit(1), 20000);
  close();
});

// Azurite would go on as if an index had been saved.
const adapter = require("lokijs").LokiFsAdapter.prototype;
const save = adapter.saveDatabase;
adapter.saveDatabase = function (file, text, done) {
  save.call(this, file, text, (fault) => {
    if (!fault) return done();
    require("fs").writeSync(2, `An index could not be saved: ${fault.message}\n`);
    process.exit(3);
  });
};

// Azurite sorts its indexes anew for each spent queue message that it clears away, which takes a sixth of its time.
// A store that is kept in memory does not last long enough to need that.
if (process.argv.includes("--inMemoryPersistence")) {
  require("azurite/dist/src/queue/gc/QueueGCManager.js").default.prototype.start = async () => {};
}

require("azurite/dist/src/azurite.js");
