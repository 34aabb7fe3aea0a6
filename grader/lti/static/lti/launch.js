// Goes on by itself where no click is needed: a window of its own, and the reply to the platform.
(() => {
  "use strict";
  const link = document.querySelector("a[data-own-window]");
  if (link && window.top === window.self) location.replace(link.href);
  document.querySelector("form[data-reply]")?.submit();
})();
