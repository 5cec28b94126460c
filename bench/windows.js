// Runs the workloads of the driver's load.js, whose path is the argument, one window for each line on stdin:
// "read 2" loads for two seconds, and "read 0" only sets the accounts up. Each answer is a line of JSON.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const readline = require("node:readline");

// load.js exports nothing, and its last statement runs each workload just once, for a fixed time.
const script = process.argv[2];
const [definitions, lastStatement] = fs.readFileSync(script, "utf8").split(/^main\(/m);
if (!lastStatement) throw new Error(`${script} does not end by calling main`);
const { WORKLOADS, measure } = new Function("require", `${definitions}; return { WORKLOADS, measure };`)(createRequire(script));

async function serve() {
    const prepared = {};
    for await (const line of readline.createInterface({ input: process.stdin })) {
        const [workload, seconds] = line.split(" ");
        const watchdog = setTimeout(() => fail(`"${line}" did not finish`), (600 + Number(seconds)) * 1000);
        const { clients, audit } = (prepared[workload] ??= await WORKLOADS[workload]());
        console.log(JSON.stringify({ outcome: await measure(clients, Number(seconds)), audit: await audit?.() }));
        clearTimeout(watchdog);
    }
}

function fail(error) {
    console.error(error);
    process.exit(1);
}

serve().then(() => process.exit(0), fail);
