// Runs in the page. Its value is a list of faults: labels that overlap, a label or mark that leaves
// its picture, and a page that scrolls sideways.
"use strict";
(() => {
  const SLACK = 1.5; // pixels: a label's box is a little larger than its ink
  const faults = [];
  const boxOf = (element) => element.getBoundingClientRect();
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;
  const inside = (a, b) =>
    a.left > b.left - SLACK && a.right < b.right + SLACK && a.top > b.top - SLACK && a.bottom < b.bottom + SLACK;

  for (const picture of document.querySelectorAll("svg:root, svg.chart")) {
    const frame = boxOf(picture);
    const labels = [...picture.querySelectorAll("text")].map((text) => [text.textContent, boxOf(text)]);
    labels.forEach(([text, box], i) => {
      if (!inside(box, frame)) faults.push(`'${text}' leaves the picture`);
      for (const [other, otherBox] of labels.slice(i + 1)) {
        if (overlap(box, otherBox)) faults.push(`'${text}' overlaps '${other}'`);
      }
    });
    for (const mark of picture.querySelectorAll(":scope > path, :scope > g > path")) {
      if (!inside(boxOf(mark), frame)) faults.push(`a ${mark.getAttribute("class")} leaves the picture`);
    }
  }
  if (document.body && document.body.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  return faults;
})();
