// Serves the folder that the first argument names, on the port that the second does.

import { serve } from "./server";

const [folder = ".", port = "0"] = process.argv.slice(2);
const { url } = await serve(folder, Number(port));
console.log(`The playground is at ${url} until you press Ctrl-C.`);
