using ActionSelectors.Analyzers.Model;

namespace ActionSelectors.Analyzers;

/// <summary>
/// Compares the actions on one URL. Each is looked up by its HTTP method and its demand, so the time is linear.
/// </summary>
internal sealed class UrlConflicts
{
    private readonly List<Route> _routes;
    private readonly App _app;
    private readonly Route? _posted;
    private readonly bool _hasPage;
    private readonly ILookup<(string Verb, string Demand), Route> _alike;

    public UrlConflicts(IEnumerable<Route> sameUrl, bool matchesParameters, App app)
    {
        _routes = [.. sameUrl.Where(route => Controller.IsUnderstood(route.Method))];
        _app = app;
        var byVerb = _routes.SelectMany(route => route.Verbs, (route, verb) => (Route: route, Verb: verb));
        _alike = byVerb.ToLookup(each => (each.Verb, Demand.Of(each.Route, matchesParameters)), each => each.Route);
        _posted = _routes.Find(route => route.Verbs.Contains("POST"));
        _hasPage = _routes.Exists(route => route.Verbs.Any(IsForPages) && !Selector.On(route.Method).Exists(IsForForms));
    }

    public IEnumerable<Diagnostic> Find() => _alike.Select(Judge).OfType<Diagnostic>();

    private static int PriorityOf(Route route) => Selector.PriorityOf(route.Method);

    private static bool IsForPages(string verb) => verb is "GET" or Route.AnyVerb;

    private static bool IsForForms(Selector selector) => selector.NeedsForm;

    private static Diagnostic NeverWins(Route action, Route other, string why, string cure) => Diagnostic.Create(
        Rules.NeverWins,
        action.Method.Locations[0],
        action.Method.Display(),
        "can never win",
        $"{other.Method.Display()} {why}",
        cure);

    // A query string with the button's name can still reach it.
    private static Diagnostic LacksVerb(Route action, string fault, string why, bool mayBeGetForm) => Diagnostic.Create(
        Rules.NeverWins,
        action.Method.Locations[0],
        Rules.FixableWith(mayBeGetForm ? ["HttpPost", "HttpGet"] : ["HttpPost"]),
        action.Method.Display(),
        fault,
        why,
        mayBeGetForm ? "Add [HttpPost], or [HttpGet] if a GET form leads to it" : "Add [HttpPost]");

    private static Diagnostic Unseparated(List<Route> actions) => Diagnostic.Create(
        Rules.Unseparated,
        actions[1].Method.Locations[0],
        actions.Select(action => action.Method.Locations[0]),
        Rules.FixableWith(Signature.Separates(actions) ? ["ParametersMatch"] : []),
        actions[0].Method.Display(),
        actions[1].Method.Display());

    private Diagnostic? Judge(IGrouping<(string Verb, string Demand), Route> alike)
    {
        var (verb, demand) = alike.Key;
        var distinct = alike.GroupBy(route => route.Method, SymbolEqualityComparer.Default).Select(same => same.First());
        var actions = distinct.OrderByDescending(PriorityOf).ToList();
        var askTheSame = demand != Demand.None || !_app.MayMatchParameters;
        if (actions.Count > 1 && askTheSame && PriorityOf(actions[0]) > PriorityOf(actions[1]))
        {
            const string Why = "takes the same requests, and has a higher [SelectorPriority]";
            return NeverWins(actions[1], actions[0], Why, "Give the second a condition that the first lacks");
        }

        if (actions.Count > 1 && demand != Demand.None)
        {
            return NeverWins(actions[1], actions[0], "has the same selectors", "Give one a condition that the other lacks");
        }

        if (actions.Count > 1 && !_app.MayMatchParameters)
        {
            return Unseparated(actions);
        }

        if (demand == Demand.None)
        {
            return LosesToEmptyOverload(actions[0], verb);
        }

        return verb == Route.AnyVerb ? NamesNoVerb(actions[0], demand) : null;
    }

    private Diagnostic? NamesNoVerb(Route action, string demand)
    {
        var selectors = Selector.On(action.Method);
        var needsForm = selectors.Exists(selector => selector.NeedsForm);
        var needsJson = selectors.Exists(selector => selector.NeedsJson);
        var mayBeGetForm = !needsJson && _hasPage;
        var takesAll = _alike[("POST", demand)].FirstOrDefault() ?? _alike[("POST", Demand.None)].FirstOrDefault(TakesAll);
        if (takesAll is not null && (needsForm || needsJson))
        {
            var why = $"{takesAll.Method.Display()} takes every post, since it names its HTTP method";
            return LacksVerb(action, "can never win a post", why, mayBeGetForm);
        }

        if (!needsForm || _posted is null)
        {
            return null;
        }

        var unlike = $"unlike {_posted.Method.Display()}, it names no HTTP method";
        return LacksVerb(action, "can be run by a GET link", unlike, mayBeGetForm);
    }

    private Diagnostic? LosesToEmptyOverload(Route action, string verb)
    {
        var always = _alike[(verb, Demand.OfNoParameters)].FirstOrDefault();
        if (always is null || !TakesAll(action) || PriorityOf(action) > PriorityOf(always))
        {
            return null;
        }

        var itsRoutes = _routes.Where(route => SymbolEqualityComparer.Default.Equals(route.Method, action.Method));
        var hasOtherVerb = itsRoutes.Sum(route => route.Verbs.Length) > 1;
        return hasOtherVerb ? null : NeverWins(action, always, "has a selector that always holds", "Add [ParametersMatch]");
    }

    private bool TakesAll(Route plain) => plain.Method.Parameters.IsEmpty || !_app.MayMatchParameters;
}
