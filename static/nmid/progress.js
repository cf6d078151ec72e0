// Keeps #progress current, and shows the result once the page no longer has one.

async function follow() {
  try {
    const response = await fetch(location.href);
    if (response.ok) {
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      const latest = page.getElementById("progress");
      if (!latest) return location.reload();
      document.getElementById("progress").replaceWith(latest);
    }
  } catch {
    // The site is out of reach for now, and the next turn tries again.
  }
  setTimeout(follow, 1000);
}

setTimeout(follow, 500);
