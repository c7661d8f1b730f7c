// The same URL as the page: the header alone selects the action that sends just the rows.
document.getElementById("refresh").addEventListener("click", async () => {
    const response = await fetch(location.pathname, { headers: { "X-Requested-With": "fetch" } });
    document.getElementById("rows").innerHTML = await response.text();
    document.getElementById("answered-by").textContent = response.headers.get("X-Answered-By");
});
