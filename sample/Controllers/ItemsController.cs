namespace Sample.Controllers;

[HandleError<NotFoundException>(View = "NotFound", StatusCode = 404)]
public sealed class ItemsController : Controller
{
    [HttpGet]
    public IActionResult Index() => View(Item.All);

    // A link or a cookie can name a category.
    [HttpGet, ActionName("Index"), RequireRequestValue("category")]
    public IActionResult InCategory(string? category) =>
        View(Item.All.Where(item => item.Parent == (category ?? Request.Cookies["category"])));

    [HttpGet, RequireRouteValues("id")]
    public IActionResult Show(int id) => Find(item => item.Id == id);

    [HttpGet, RequireRouteValues("parentName", "itemName")]
    public IActionResult Show(string parentName, string itemName) =>
        Find(item => item.Parent == parentName && item.Name == itemName);

    private ViewResult Find(Func<Item, bool> which) =>
        View(Item.All.FirstOrDefault(which) ?? throw new NotFoundException("There is no such item."));
}
