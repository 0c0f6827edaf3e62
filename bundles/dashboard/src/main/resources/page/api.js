import { byId, onSubmit, setText } from "./dom.js";

const TOKEN = "waypost-token";
const dialog = byId("unlock");
let noticeTimer;

/** Announces "refresh" when what is shown is out of date. */
export const events = new EventTarget();
export const refresh = () => events.dispatchEvent(new Event("refresh"));

async function call(path, parameters, options) {
  const query = new URLSearchParams({ router: byId("router").value, ...parameters });
  const response = await fetch(`api/${path}?${query}`, { ...options, signal: AbortSignal.timeout(30000) });
  const body = await response.json().catch(() => ({ error: response.statusText }));
  if (!response.ok) throw Object.assign(new Error(body.error), { status: response.status });
  return body;
}

export const get = (path, parameters = {}) => call(path, parameters, {});

const post = (path, fields, token) =>
  call(path, {}, {
    method: "POST",
    headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
    body: JSON.stringify(fields),
  });

/** Makes a change, asking for the token if need be, and shows the outcome. */
export async function change(path, fields) {
  if (!sessionStorage.getItem(TOKEN) && !(await askForToken())) return;
  try {
    notify((await post(path, fields, sessionStorage.getItem(TOKEN))).message, "good");
    refresh();
  } catch (error) {
    if (error.status !== 401) return notify(error.message, "bad");
    keepToken("");
    await change(path, fields);
  }
}

function notify(text, tone) {
  const notice = byId("notice");
  notice.className = tone;
  notice.textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => setText(notice, ""), tone === "good" ? 6000 : 20000);
}

export function keepToken(token) {
  sessionStorage.setItem(TOKEN, token);
  setText(byId("lock"), token ? "Lock" : "Unlock");
}

function askForToken() {
  dialog.querySelector("form").reset();
  setText(dialog.querySelector(".error"), "");
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(Boolean(sessionStorage.getItem(TOKEN))), { once: true }));
}

onSubmit(dialog.querySelector("form"), async (fields) => {
  const token = encodeURIComponent(fields.token.split("#token=").at(-1));
  try {
    await post("unlock", {}, token);
    keepToken(token);
    dialog.close();
  } catch (error) {
    setText(dialog.querySelector(".error"), error.status === 401 ? "That is not this router's token." : error.message);
  }
});
dialog.querySelector("[name=cancel]").addEventListener("click", () => dialog.close());
byId("lock").addEventListener("click", () => (sessionStorage.getItem(TOKEN) ? keepToken("") : askForToken()));
keepToken(sessionStorage.getItem(TOKEN) ?? "");
