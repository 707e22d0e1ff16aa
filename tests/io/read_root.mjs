// Usage: node read_root.mjs FOLDER_OF_NODE_MODULES FILE.root
// Prints each object that JSROOT finds in the file, as JSON.
const [folder, path] = process.argv.slice(2);
const {openFile} = await import(`${folder}/node_modules/jsroot/modules/io.mjs`);

// JSROOT gives each byte of a string as one character.
const utf8 = (bytes) => Buffer.from(bytes, "latin1").toString();

const file = await openFile(path);
const objects = {};
for (const key of file.fKeys.filter(({fName}) => fName !== "StreamerInfo")) {
  const histogram = await file.readObject(key.fName);
  const axis = histogram.fXaxis;
  objects[key.fName] = {
    type: histogram._typename,
    title: utf8(histogram.fTitle),
    x_title: utf8(axis.fTitle),
    edges: axis.fXbins.length ? Array.from(axis.fXbins) : [axis.fXmin, axis.fXmax],
    values: Array.from(histogram.fArray),
    errors: Array.from(histogram.fSumw2, Math.sqrt),
  };
}
console.log(JSON.stringify(objects));
