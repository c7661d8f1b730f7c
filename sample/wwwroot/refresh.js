// Both buttons ask for the page's own URL. A header alone selects the action.
async function ask(headers) {
    const response = await fetch(location.pathname, { headers });
    document.getElementById("answered-by").textContent = response.headers.get("X-Answered-By");
    return response;
}

document.getElementById("refresh").addEventListener("click", async () => {
    document.getElementById("rows").innerHTML = await (await ask({ "X-Requested-With": "fetch" })).text();
});

document.getElementById("csv").addEventListener("click", async () => {
    const href = URL.createObjectURL(await (await ask({ Accept: "text/csv" })).blob());
    Object.assign(document.createElement("a"), { href, download: "orders.csv" }).click();
    URL.revokeObjectURL(href);
});
