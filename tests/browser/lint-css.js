// lint-css.js FILE...: holds each declaration to the grammar of its property, with css-tree.
"use strict";
const fs = require("fs");
const { lexer, parse, walk } = require("css-tree");

for (const file of process.argv.slice(2)) {
  const complain = (line, error) => {
    console.error(`${file}:${line}: ${error.message}`);
    process.exitCode = 1;
  };
  const onParseError = (error) => complain(error.line, error);
  walk(parse(fs.readFileSync(file, "utf8"), { positions: true, onParseError }), (node) => {
    const error = node.type === "Declaration" && lexer.matchDeclaration(node).error;
    if (error) complain(node.loc.start.line, error);
  });
}
