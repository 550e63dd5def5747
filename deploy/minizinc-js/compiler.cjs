// Serves the MiniZinc compiler of the npm package `minizinc` on standard input and output, one JSON line each way:
//
//   {"files": {"m.mzn": "..."}, "args": ["-c", "m.mzn"], "outputFiles": ["m.fzn"]}
//   {"code": 0, "stdout": "...", "stderr": "...", "outputFiles": {"m.fzn": "..."}}
//
// These are the messages of the package's web worker, which holds the compiler as WebAssembly. The compiler sees only
// the files of the request, in /minizinc. One process serves many requests, because loading it takes a second.
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");

const script = require.resolve("minizinc/minizinc-worker.js");

/** Loads the worker, and gives a function that hands it one message and returns its answers. */
function loadWorker() {
  const answers = [];
  let listener;
  const scope = {
    require,
    __filename: script,
    __dirname: path.dirname(script),
    addEventListener: (type, handler) => (listener = handler),
    postMessage: (answer) => answers.push(answer),
  };
  new Function(...Object.keys(scope), fs.readFileSync(script, "utf8"))(...Object.values(scope));
  return async (data) => {
    await listener({ data });
    return answers.splice(0);
  };
}

async function serve() {
  const ask = loadWorker();
  await ask({
    wasmURL: require.resolve("minizinc/minizinc.wasm"),
    dataURL: require.resolve("minizinc/minizinc.data"),
  });
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const exit = (await ask(JSON.parse(line))).find((answer) => answer.type === "exit");
    // After a crash there is only a message, and the compiler's memory cannot be trusted.
    if (!exit || "message" in exit) throw new Error(`MiniZinc crashed: ${exit?.message}`);
    console.log(JSON.stringify(exit));
  }
  process.exitCode = 0;
}

serve();
