// Reads a JSON list of WGSL structs called S, and prints the size of each: node wgsl.mjs FOLDER_WITH_NODE_MODULES
// Dawn has no reflection, but says how many bytes a shader needs when a binding is too small.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { create, globals } = await import(pathToFileURL(`${process.argv[2]}/node_modules/webgpu/index.js`));
const gpu = create(["backend=null"]);
const device = await (await gpu.requestAdapter()).requestDevice();

async function sizeOf(space, code) {
  const buffer = { type: space === "uniform" ? "uniform" : "read-only-storage", minBindingSize: 4 };
  const group = device.createBindGroupLayout({ entries: [{ binding: 0, visibility: globals.GPUShaderStage.COMPUTE, buffer }] });
  const module = device.createShaderModule({
    code: `${code} @group(0) @binding(0) var<${space}> s: S; @compute @workgroup_size(1) fn main() { _ = s.first; }`,
  });
  const layout = device.createPipelineLayout({ bindGroupLayouts: [group] });
  const message = await device.createComputePipelineAsync({ layout, compute: { module } }).then(() => "no error", (error) => error.message);
  return message.match(/bytes of the buffer \((\d+)\)/)?.[1] ?? message;
}

for (const [space, code] of JSON.parse(readFileSync(0, "utf8"))) console.log(await sizeOf(space, code));
process.exit(0);
