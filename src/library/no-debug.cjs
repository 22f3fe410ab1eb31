// Stands in for the `debug` package, which @stdlib loads. On import, that rewrites the host page's localStorage.
module.exports = () => () => {};
