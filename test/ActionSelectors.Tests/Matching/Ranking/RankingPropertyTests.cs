using System.Reflection;
using CsCheck;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace ActionSelectors.Tests.Matching.Ranking;

public sealed class RankingPropertyTests
{
    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public Task Every_way_and_declaration_order_agrees_with_the_reference_ranking(Way way) => CompareAsync(way, isCrowded: false);

    [Fact]
    public Task The_crowded_app_agrees_with_the_reference_ranking_for_every_client() =>
        CompareAsync(Way.Registered, isCrowded: true);

    [Fact]
    public Task MatchParameters_and_priorities_agree_with_the_reference_ranking() =>
        CompareAsync(Way.Registered, isCrowded: false, matchesParameters: true);

    private static async Task CompareAsync(Way way, bool isCrowded, bool matchesParameters = false)
    {
        // CsCheck's own seed fixes only the first sample, so all are drawn from one seeded generator.
        var random = new PCG(1, 20261220);
        var sets = RandomAction.Any.Array[1, 12].Array[60].Generate(random, null, out _);
        if (matchesParameters)
        {
            sets = [.. sets.Select(set => set.Take(4).Select(Vary).ToArray())];
        }

        bool HasPlain(int set) => !matchesParameters && set % 3 == 0;
        await using var app = new TestApp(way)
        {
            Options = options => options.MatchParameters = matchesParameters,
            Setup = services => services.AddSingleton<IApplicationModelProvider>(new Actions(sets, HasPlain)),
        };
        var outcomes = new HashSet<string>();
        var samples = RandomRequest.Any.Array[300].Generate(random, null, out _);
        var sampled = new ReferencePairs((first, second) => Implies(first, second, samples));
        var clients = Clients.Headers.Keys.ToArray();
        _ = isCrowded ? app.Crowded() : app;

        for (var i = 0; i < 1500; i++)
        {
            var (set, request) = (i % sets.Length, RandomRequest.Any.Generate(random, null, out _));
            // The package sees more implications than literal ones, and fewer than the samples suggest.
            string[][] answers = [BestBy(ReferencePairs.Literal), BestBy(sampled)];
            string[] BestBy(ReferencePairs pairs) => ReferenceRank.Best(sets[set], HasPlain(set), request, false, pairs) switch
            {
                // Routing goes on to the crowd's fallback, which answers 404.
                ["406"] => isCrowded ? ["404"] : ReferenceRank.Best(sets[set], false, request, takesAny: true, pairs),
                var best => best,
            };
            foreach (var order in new[] { "declared", "reversed" })
            {
                var text = request.At($"/{order}/{set}");
                text = isCrowded ? Clients.As(clients[random.Next((uint)clients.Length)], text) : text;

                var outcome = (await app.SendAsync(text)).Outcome;
                outcomes.Add(outcome);
                var isRight = answers.Any(best => best is [var only]
                    ? outcome == only
                    : outcome == "400" || Implies(sets[set], outcome, best, samples));
                Assert.True(isRight, $"{text} gave {outcome}, and not {string.Join(" or ", answers[0])}.");
            }
        }

        HashSet<string> expected = matchesParameters
            ? ["400", "404", "action0", "action3"]
            : ["400", "404", isCrowded ? "404" : "406", "plain", "action0", "action9"];
        Assert.Superset(expected, outcomes);

        // A lone action is not matched by its parameters, so the first keeps its selectors.
        RandomAction Vary(RandomAction action, int index)
        {
            var varied = index % 2 == 0 ? action : action with { Selectors = [new ParametersMatchAttribute()], IsDefault = true };
            return varied with { Priority = random.Next(8) == 0 ? 1 : 0 };
        }
    }

    private static bool Implies(SelectorAttribute first, SelectorAttribute second, RandomRequest[] samples) =>
        samples.All(sample =>
            !ReferenceRank.Holds(new([first], "None"), sample) || ReferenceRank.Holds(new([second], "None"), sample));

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

    private sealed class Actions(RandomAction[][] sets, Func<int, bool> hasPlain) : IApplicationModelProvider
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
                named.AddRange(hasPlain(index) ? [("plain", new RandomAction([], "None"))] : []);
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
            List<IActionConstraintMetadata> attributes = random.IsDefault ? [] : [.. random.Selectors];
            if (random.Priority != 0)
            {
                attributes.Add(new SelectorPriorityAttribute(random.Priority));
            }

            var action = new ActionModel(method, attributes) { ActionName = name, Controller = controller };
            action.Selectors.Add(new SelectorModel { AttributeRouteModel = new() { Template = path } });
            attributes.ForEach(action.Selectors[0].ActionConstraints.Add);
            Array.ForEach(
                method.GetParameters(), p => action.Parameters.Add(new(p, []) { ParameterName = p.Name!, Action = action }));
            controller.Actions.Add(action);
        }
    }
}
