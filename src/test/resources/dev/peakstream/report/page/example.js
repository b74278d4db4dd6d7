const example = document.getElementById("example");
Page.table(example, [{ title: "Text", value: (row) => row.text }], [Page.data]);
CandidatesPlot.draw(example, Page.data.trace);
