// Refreshes the results, but not under the reader's hands.
setInterval(() => {
  const results = document.querySelector("[data-live]");
  if (!results || document.hidden || results.contains(document.activeElement)) return;
  if (!results.querySelector(".table-wrap")?.scrollLeft) htmx.trigger(results, "refresh");
}, 5000);
