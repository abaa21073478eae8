// Every page and form works without this script. It keeps what was typed when a form is refused, shows each dropped
// file's receipt in place, and brings a page up to date while the pipeline is at work.
"use strict";

const FIRST_PAUSE_MS = 400;
const LONGEST_PAUSE_MS = 5000;
const UPLOADS_AT_ONCE = 3;
const headers = { "X-Requested-With": "fetch" };

const pause = (round) => new Promise((done) => setTimeout(done, Math.min(FIRST_PAUSE_MS * 1.3 ** round, LONGEST_PAUSE_MS)));

function element(name, className, text) {
  return Object.assign(document.createElement(name), { className, textContent: text });
}

/** The server's answer, or an Error in words for the user. */
async function ask(address, options) {
  const response = await fetch(address, { headers, ...options }).catch(() => {
    throw new Error("The portal could not be reached. Check your connection, or load the page again.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw Object.assign(new Error(problem.detail ?? `The portal answered with status ${response.status}.`), { isFinal: response.status < 500 });
}

/** Where the form leads. Nothing if the server has a question first. */
async function post(form, body) {
  return (await (await ask(form.getAttribute("action"), { method: "POST", body })).json()).location;
}

/** Asks for a page again and again, until it is as wanted. Meanwhile it shows what progress the page tells of. */
async function pageOnce(address, isWanted, within = document) {
  for (let round = 0; ; round++) {
    await pause(round);
    try {
      const page = new DOMParser().parseFromString(await (await ask(address)).text(), "text/html");
      if (isWanted(page)) return page;
      const progress = page.querySelector("[data-progress]");
      if (progress) within.querySelector("[data-progress]")?.replaceWith(progress);
    } catch (fault) {
      if (fault.isFinal) throw fault;
    }
  }
}

async function submit(event) {
  const form = event.target;
  // A mapping's or a scan's form answers with its own page, which has kept what was typed.
  if (form.getAttribute("method") !== "post" || form.elements.draft) return;
  event.preventDefault();
  const question = event.submitter?.dataset.confirm;
  if (form.hasAttribute("aria-busy") || (question && !confirm(question))) return;

  form.setAttribute("aria-busy", "true");
  form.querySelector(":scope > .note")?.remove();
  document.querySelector("#main > [role=status]")?.remove();
  try {
    const fields = new FormData(form);
    const next = await post(form, form.enctype === "multipart/form-data" ? fields : new URLSearchParams(fields));
    if (next) location.assign(next);
    else form.submit();
  } catch (fault) {
    const note = form.appendChild(element("p", "note bad", fault.message));
    note.setAttribute("role", "alert");
    note.scrollIntoView({ block: "nearest" });
  }
  form.removeAttribute("aria-busy");
}

/** Leaves alone what the user has open or is typing in, and the upload form with its receipts. */
async function refresh() {
  const page = await pageOnce(location.href, (fresh) => !fresh.querySelector("[data-pending]"));
  const content = document.getElementById("content");
  const badge = document.querySelector("#project [data-pending]");
  if (content.dataset.typedIn || content.querySelector("details[open]")) {
    badge?.replaceWith(Object.assign(element("a", "tag pending", "Updated: load again"), { href: location.pathname + location.search }));
    return;
  }

  badge?.remove();
  const fresh = page.getElementById("content");
  const kept = content.querySelector("[data-keep]");
  if (kept) kept.nextElementSibling.replaceWith(fresh.querySelector("[data-keep]").nextElementSibling);
  else content.replaceWith(fresh);
}

/** Shows a file's receipt under its name, as soon as it is no longer as `unready` describes it. */
async function showReceipt(card, address, unready) {
  const page = await pageOnce(address, (fresh) => !fresh.querySelector(`#receipt${unready}`), card);
  if (card.querySelector("details[open]")) return;
  card.firstChild.replaceChildren(Object.assign(element("a", "", card.firstChild.textContent), { href: address }));
  card.replaceChildren(card.firstChild, ...page.getElementById("receipt").children);
}

async function upload(form, files) {
  const fail = (card) => (fault) => card.lastChild.replaceWith(element("p", "note bad", fault.message));
  const sent = document.getElementById("sent");
  const receipts = [];
  const waiting = files.map((file) => {
    [...sent.children].find((earlier) => earlier.firstChild.textContent === file.name)?.remove();
    const card = document.createElement("article");
    card.append(element("h2", "", file.name), element("p", "note", "Sending…"));
    const body = new FormData(form);
    body.set("files", file);
    return { card, body };
  });
  sent.prepend(...waiting.map((each) => each.card));

  const sendRest = async () => {
    while (waiting.length > 0) {
      const { card, body } = waiting.shift();
      await post(form, body).then((address) => {
        card.lastChild.textContent = "Stored, and being read…";
        receipts.push(showReceipt(card, address, "[data-pending]").catch(fail(card)));
      }, fail(card));
    }
  };
  await Promise.all(Array.from({ length: UPLOADS_AT_ONCE }, sendRest));
  await Promise.all(receipts);

  // What counts is known once the files have been checked against each other, which may change earlier receipts too.
  const again = (link, card = link.closest("article")) => showReceipt(card, link.href, "[data-updating]").catch(fail(card));
  await Promise.all([...sent.querySelectorAll("article > h2 > a")].map((link) => again(link)));
  await refresh();
}

/** For files that may be thousands: a count stands in for their receipts, and only refusals are listed. */
async function uploadCounted(form, files) {
  const status = element("p", "note", "");
  document.getElementById("sent").replaceChildren(status);
  const fields = [...new FormData(form)];
  const waiting = [...files];
  let stored = 0;
  const show = (word) => (status.textContent = `${word} ${stored} of ${files.length}.`);
  const refuse = ({ name }, { message }) =>
    status.after(element("p", "note bad", message.includes(name) ? message : `${name}: ${message}`));
  const sendRest = async () => {
    while (waiting.length > 0) {
      const file = waiting.shift();
      const body = new FormData();
      fields.forEach(([name, value]) => body.append(name, value));
      body.set("files", file);
      await post(form, body).then(() => stored++, (fault) => refuse(file, fault));
      show("Keep this page open. Stored");
    }
  };
  show("Keep this page open. Stored");
  await Promise.all(Array.from({ length: UPLOADS_AT_ONCE }, sendRest));
  show("Stored");
  status.classList.add(stored === files.length ? "good" : "warn");
  await refresh();
}

/** On a narrow screen the tabs scroll sideways, and the current one may be out of sight. */
function keepInSight(tab) {
  const tabs = tab.parentElement;
  new ResizeObserver(() => (tabs.scrollLeft = tab.offsetLeft - (tabs.clientWidth - tab.offsetWidth) / 2)).observe(tabs);
}

document.querySelectorAll(".tabs [aria-current]").forEach(keepInSight);
document.body.classList.add("scripted");
document.addEventListener("submit", submit);
document.addEventListener("input", ({ target }) => {
  if (!target.closest("[data-keep]")) document.getElementById("content").dataset.typedIn = "true";
});
document.addEventListener("change", ({ target }) => {
  if (!target.matches(".drop input")) return;
  const files = [...target.files];
  target.value = "";
  (target.closest("[data-counted]") ? uploadCounted : upload)(target.form, files);
});
for (const type of ["dragenter", "dragleave", "drop"]) {
  document.addEventListener(type, ({ target }) => target.closest?.(".drop")?.classList.toggle("over", type === "dragenter"));
}
// A question or a draft is the answer to a form, and cannot be asked for again.
if (document.querySelector("[data-pending]") && !document.querySelector("[name=confirmed], [name=draft]")) refresh();
