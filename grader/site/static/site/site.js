// What every page does: confirmation, the theme switch, menus and word of a failed request.
(() => {
  "use strict";
  const root = document.documentElement;
  const dialog = document.getElementById("confirm");

  function ask(question, button, proceed) {
    if (!dialog.showModal) return void (window.confirm(question) && proceed());
    const yes = dialog.querySelector("[value=yes]");
    dialog.querySelector("p").textContent = question;
    yes.textContent = button?.textContent.trim() || yes.dataset.label;
    yes.className = button?.classList.contains("danger") ? "danger" : "primary";
    dialog.returnValue = "";
    dialog.onclose = () => dialog.returnValue === "yes" && proceed();
    dialog.showModal();
  }

  // Captured, so that the question comes before htmx or a page's own script sees the form.
  let confirmed = null;
  document.addEventListener("submit", (event) => {
    const { target: form, submitter } = event;
    const question = submitter?.dataset.confirm ?? form.dataset.confirm;
    if (!question || confirmed === form) return;
    event.preventDefault();
    event.stopPropagation();
    ask(question, submitter, () => {
      confirmed = form;
      form.requestSubmit(submitter);
      confirmed = null;
    });
  }, true);

  // A double click posts once. The form is soon free again, since a download leaves the page open.
  window.addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
    if (form.getAttribute("aria-busy")) return event.preventDefault();
    form.setAttribute("aria-busy", "true");
    setTimeout(() => form.removeAttribute("aria-busy"), 3000);
  });

  document.addEventListener("click", ({ target }) => {
    for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
    if (target.closest("[data-print]")) window.print();
    if (target.closest("[data-select]")) target.select();
    if (target.closest("[data-theme-switch]")) {
      const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
      const theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
      root.dataset.theme = theme === system ? "" : theme;
      document.cookie = `theme=${root.dataset.theme}; path=/; max-age=31536000; samesite=lax`;
    }
  });

  document.addEventListener("keydown", ({ key }) => {
    const menu = key === "Escape" && document.querySelector(".menu[open]");
    if (!menu) return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });

  // The token changes when someone signs in again in another tab.
  const token = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  document.addEventListener("submit", ({ target }) => {
    const field = target.querySelector("[name=csrfmiddlewaretoken]");
    if (field && token()) field.value = token();
  }, true);
  document.addEventListener("htmx:configRequest", ({ detail }) => {
    if (!token()) return;
    detail.headers["X-CSRFToken"] = token();
    delete detail.parameters.csrfmiddlewaretoken;
  });

  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    const toast = document.getElementById("request-failed");
    const status = detail.xhr.status;
    if (detail.successful) toast.hidden = true;
    else if (status) show(detail, status === 401 ? "signedOut" : "failed");
  });
  document.addEventListener("htmx:sendError", ({ detail }) => show(detail, "offline"));

  function show({ elt }, reason) {
    if (elt.closest("[data-quiet]")) return;
    const toast = document.getElementById("request-failed");
    toast.textContent = toast.dataset[reason];
    toast.hidden = false;
  }

  // A table that scrolls sideways must be reachable by keyboard.
  function reachTables() {
    for (const box of document.querySelectorAll(".table-wrap")) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    }
  }
  reachTables();
  window.addEventListener("resize", reachTables);
  document.addEventListener("htmx:afterSettle", reachTables);
})();
