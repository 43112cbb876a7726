// The page reads without this script. It opens the card that a link leads to, and reads values off the plots.

function openTarget() {
  const card = document.getElementById(location.hash.slice(1));
  if (card) {
    card.open = true;
    card.scrollIntoView();
  }
}

function showCursor(plot, share) {
  const [left, top, width, height] = plot.dataset.area.split(" ").map(Number);
  const [min, max] = plot.dataset.y.split(" ").map(Number);
  const x = left + share * width;
  const inside = share >= 0 && share <= 1;
  const cursor = plot.querySelector(".cursor") ?? plot.appendChild(document.createElementNS(plot.namespaceURI, "path"));
  cursor.setAttribute("class", "cursor");
  cursor.setAttribute("d", inside ? `M${x},${top}v${height}` : "");
  plot.querySelectorAll(".line").forEach((line, i) => {
    line.samples ??= [...line.getAttribute("d").matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(match => [+match[1], +match[2]]);
    const [nearX, y] = line.samples.reduce((a, b) => (Math.abs(b[0] - x) < Math.abs(a[0] - x) ? b : a), [Infinity, 0]);
    const shown = inside && Math.abs(nearX - x) < 6 && y >= top - 1 && y <= top + height + 1;
    const value = max - ((y - top) / height) * (max - min);
    plot.parentNode.querySelectorAll("output")[i].textContent =
        shown ? value.toFixed(max - min > 30 ? 0 : max - min > 3 ? 1 : 2) : "";
  });
}

function follow(plot, event) {
  const box = plot.getBoundingClientRect();
  const [left, , width] = plot.dataset.area.split(" ").map(Number);
  const share = (((event.clientX - box.left) / box.width) * plot.viewBox.baseVal.width - left) / width;
  const together = plot.closest(".figures").querySelectorAll(`.plot[data-x="${plot.dataset.x}"]`);
  together.forEach(each => showCursor(each, event.type === "pointerleave" ? -1 : share));
}

for (const plot of document.querySelectorAll(".plot")) {
  plot.onpointermove = plot.onpointerleave = event => follow(plot, event);
}

addEventListener("hashchange", openTarget);
openTarget();
