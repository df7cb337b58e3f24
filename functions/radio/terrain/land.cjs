// CommonJS, since an ES module cannot put off an import without becoming asynchronous.
exports.loadLand = () => require("world-atlas/land-50m.json");
