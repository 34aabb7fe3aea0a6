// The worked solution: a mechanism through a turn, whose frames are fetched when it comes into view.
(() => {
  "use strict";
  const TURN = 4000;
  const calm = matchMedia("(prefers-reduced-motion: reduce)");

  async function fetchFrames(figure) {
    const { source, partial } = figure.dataset;
    if (!source) return;
    const headers = { "X-Frames": "1", ...(partial === undefined ? {} : { "HX-Request": "true" }) };
    const response = await fetch(source, { headers });
    const twins = document.createElement("template");
    twins.innerHTML = await response.text();
    const index = [...document.querySelectorAll("[data-angles]")].indexOf(figure);
    const frames = twins.content.querySelectorAll("[data-angles] > svg")[index];
    if (!frames) throw new Error("The page came without frames.");
    figure.querySelector("svg").replaceWith(frames);
  }

  function player(figure) {
    const angles = JSON.parse(figure.dataset.angles);
    const frames = figure.querySelectorAll("[data-frame]");
    const bar = figure.querySelector(".ws-player");
    const [button, slider, angle] = bar.children;
    let timer = null;
    let shown = 0;

    function show(index) {
      frames[shown].setAttribute("display", "none");
      frames[(shown = index)].removeAttribute("display");
      slider.value = index;
      slider.setAttribute("aria-valuetext", (angle.textContent = angles[index]));
    }

    function play(on) {
      clearInterval(timer);
      const next = () => (figure.isConnected ? figure.inView && show((shown + 1) % frames.length) : play(false));
      timer = on ? setInterval(next, TURN / frames.length) : null;
      button.textContent = on ? button.dataset.pause : button.dataset.play;
    }

    slider.max = frames.length - 1;
    slider.addEventListener("input", () => {
      play(false);
      show(Number(slider.value));
    });
    for (const name of ["pointerdown", "focus"]) slider.addEventListener(name, () => play(false));
    button.addEventListener("click", () => play(!timer));
    bar.hidden = false;
    show(0);
    play(!calm.matches);
  }

  const watcher = new IntersectionObserver((entries) => {
    for (const { target: figure, isIntersecting } of entries) {
      figure.inView = isIntersecting;
      if (!isIntersecting || figure.loading) continue;
      figure.loading = true;
      // Without a connection the still picture stays, and the next look tries again.
      fetchFrames(figure).then(() => player(figure), () => (figure.loading = false));
    }
  });

  function start() {
    for (const figure of document.querySelectorAll("[data-angles]")) watcher.observe(figure);
    // A formula that cannot wrap scrolls, and must then be reachable by keyboard.
    for (const box of document.querySelectorAll(".ws-working")) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    }
  }
  start();
  document.fonts.ready.then(start);
  window.addEventListener("resize", start);
  document.addEventListener("htmx:afterSettle", start);
})();
