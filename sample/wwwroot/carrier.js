document.getElementById("event").addEventListener("submit", async event => {
    event.preventDefault();
    const { order, secret } = event.target.elements;
    const body = JSON.stringify({ type: event.submitter.value, order: order.valueAsNumber });
    const bytes = text => new TextEncoder().encode(text);
    const key = await crypto.subtle.importKey("raw", bytes(secret.value), { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
    const hash = new Uint8Array(await crypto.subtle.sign("HMAC", key, bytes(body)));
    const signature = Array.from(hash, byte => byte.toString(16).padStart(2, "0")).join("");

    const response = await fetch("/hooks/carrier", {
        method: "POST",
        headers: { "Content-Type": "application/json", "X-Signature": signature },
        body,
    });
    document.getElementById("status").textContent = `${body} got ${response.status}`;
    document.getElementById("answered-by").textContent = response.headers.get("X-Answered-By") ?? "no action";
});
