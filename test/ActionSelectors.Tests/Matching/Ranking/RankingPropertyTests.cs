using System.Reflection;
using CsCheck;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace ActionSelectors.Tests.Matching.Ranking;

public sealed class RankingPropertyTests
{
    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public Task Every_way_and_declaration_order_agrees_with_the_reference_ranking(Way way) => CompareAsync(way, isCrowded: false);

    [Fact]
    public Task So_does_the_crowded_app_for_every_client() => CompareAsync(Way.Registered, isCrowded: true);

    private static async Task CompareAsync(Way way, bool isCrowded)
    {
        // CsCheck's own seed fixes only the first sample, so all are drawn from one seeded generator.
        var random = new PCG(1, 20261220);
        var sets = RandomAction.Any.Array[1, 12].Array[60].Generate(random, null, out _);
        await using var app =
            new TestApp(way) { Setup = services => services.AddSingleton<IApplicationModelProvider>(new Actions(sets)) };
        var outcomes = new HashSet<string>();
        var samples = RandomRequest.Any.Array[300].Generate(random, null, out _);
        var clients = Clients.Headers.Keys.ToArray();
        _ = isCrowded ? app.Crowded() : app;

        for (var i = 0; i < 1500; i++)
        {
            var (set, request) = (i % sets.Length, RandomRequest.Any.Generate(random, null, out _));
            var best = ReferenceRank.Best(sets[set], HasPlain(set), request);

            // Routing goes on to the crowd's fallback, which answers 404.
            best =
                best is not ["406"] ? best : isCrowded ? ["404"] : ReferenceRank.Best(sets[set], false, request, takesAny: true);
            foreach (var order in new[] { "declared", "reversed" })
            {
                var text = request.At($"/{order}/{set}");
                text = isCrowded ? Clients.As(clients[random.Next((uint)clients.Length)], text) : text;

                var outcome = (await app.SendAsync(text)).Outcome;
                outcomes.Add(outcome);
                var isRight = best is [var only]
                    ? outcome == only
                    : outcome == "400" || Implies(sets[set], outcome, best, samples);
                Assert.True(isRight, $"{text} gave {outcome}, and not {string.Join(" or ", best)}.");
            }
        }

        Assert.Superset(new HashSet<string> { "400", "404", isCrowded ? "404" : "406", "plain", "action0", "action9" }, outcomes);
    }

    [Fact]
    public async Task An_action_reported_as_never_winning_never_wins()
    {
        var random = new PCG(2, 20261220);
        var sets = RandomAction.Any.Array[8].Array[60].Generate(random, null, out _);
        var reported = 0;
        var requests = RandomRequest.Any.Array[1500].Generate(random, null, out _);

        // Each action becomes a handler with a name of its own, for the warning to show.
        await using var app = new TestApp(Way.Registered)
        {
            Environment = "Development",
            Pipeline = web =>
            {
                foreach (var (set, index, action) in sets.SelectMany((actions, s) => actions.Select((a, i) => (s, i, a))))
                {
                    var selectors = action.Selectors.Where(selector => selector is not ParametersMatchAttribute).ToArray();
                    sets[set][index] =
                        action with { Selectors = selectors.Length > 0 ? selectors : [new QueryValueAttribute("c")] };
                    web.MapPost($"/{set}", () => "").WithName($"{set}:{index}").WithMetadata(sets[set][index].Selectors);
                }
            },
        };
        _ = app.Client;

        foreach (var name in app.Logs.Ours(LogLevel.Warning).Select(line => line.Message.Split(' ')[0].Split(':')))
        {
            reported++;
            var actions = sets[int.Parse(name[0], null)];
            Assert.DoesNotContain(
                requests, request => ReferenceRank.Best(actions, false, request).SequenceEqual([$"action{name[1]}"]));
        }

        Assert.True(reported > 10, $"Only {reported} warnings were checked.");
    }

    // The last step: the winner's conditions imply those of all that it was tied with.
    private static bool Implies(RandomAction[] actions, string winner, string[] tied, RandomRequest[] samples)
    {
        RandomAction Named(string name) => actions[int.Parse(name["action".Length..], null)];
        return tied.Contains(winner) && samples.Where(sample => ReferenceRank.Holds(Named(winner), sample))
            .All(sample => tied.All(other => ReferenceRank.Holds(Named(other), sample)));
    }

    private static bool HasPlain(int set) => set % 3 == 0;

    private sealed class Actions(RandomAction[][] sets) : IApplicationModelProvider
    {
        public int Order => -995;

        public void OnProvidersExecuting(ApplicationModelProviderContext context)
        {
            var controller = new ControllerModel(typeof(RandomAction.Signatures).GetTypeInfo(), [])
            {
                ControllerName = "Random",
                Application = context.Result,
            };
            context.Result.Controllers.Add(controller);
            foreach (var (index, set) in sets.Index())
            {
                var named = set.Select((action, i) => (Name: $"action{i}", Action: action)).ToList();
                named.AddRange(HasPlain(index) ? [("plain", new RandomAction([], "None"))] : []);
                named.ForEach(a => Add(controller, $"declared/{index}", a.Name, a.Action));
                named.Reverse();
                named.ForEach(a => Add(
                    controller, $"reversed/{index}", a.Name, a.Action with { Selectors = [.. a.Action.Selectors.Reverse()] }));
            }
        }

        public void OnProvidersExecuted(ApplicationModelProviderContext context)
        {
        }

        private static void Add(ControllerModel controller, string path, string name, RandomAction random)
        {
            var method = typeof(RandomAction.Signatures).GetMethod(random.Method)!;
            var action = new ActionModel(method, random.Selectors) { ActionName = name, Controller = controller };
            action.Selectors.Add(new SelectorModel { AttributeRouteModel = new() { Template = path } });
            Array.ForEach(random.Selectors, action.Selectors[0].ActionConstraints.Add);
            Array.ForEach(
                method.GetParameters(), p => action.Parameters.Add(new(p, []) { ParameterName = p.Name!, Action = action }));
            controller.Actions.Add(action);
        }
    }
}
