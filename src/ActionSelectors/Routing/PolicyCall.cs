using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>One call of each later policy on one set of candidates, and what came of it.</summary>
internal sealed class PolicyCall
{
    private readonly HttpContext _context;
    private readonly Endpoint[] _endpoints;
    private readonly List<PolicyInput.Item> _items;
    private bool[]? _failedConstraint;
    private RouteValueDictionary? _answerValues;
    private int _answerIndex = -1;

    public PolicyCall(HttpContext context, PolicyInput input)
    {
        _context = context;
        _items = input.Items;
        _endpoints = new Endpoint[_items.Count];
        var values = new RouteValueDictionary[_items.Count];
        var scores = new int[_items.Count];
        for (var i = 0; i < _items.Count; i++)
        {
            _endpoints[i] = _items[i].Endpoint;
            values[i] = _items[i].Values;
            scores[i] = _items[i].Score;
        }

        Given = input.Kind;
        Set = new CandidateSet(_endpoints, values, scores);
    }

    public PolicyInput.Contents Given { get; }

    public CandidateSet Set { get; private set; }

    /// <summary>The endpoint that a policy set. It has been taken off the request again.</summary>
    public Endpoint? Answer { get; private set; }

    /// <summary>
    /// If a policy swapped in endpoints that need selection, the index of the first policy that has yet to run.
    /// </summary>
    public int? ResumeAt { get; private set; }

    /// <summary>Whether a policy has put something else in place of the candidates.</summary>
    public bool ReplacesSelection => ResumeAt is not null || (Answer is not null && _answerIndex < 0);

    /// <summary>Whether any candidate is still valid.</summary>
    public bool HasValid => BestValidScore() != int.MaxValue;

    /// <summary>The features that the policies added, while another call has the request.</summary>
    public List<KeyValuePair<Type, object>> Features => field ??= [];

    /// <returns>This call, once it has ended.</returns>
    public async ValueTask<PolicyCall> RunAsync(IEndpointSelectorPolicy[] policies)
    {
        for (var i = 0; i < policies.Length; i++)
        {
            var wasValid = MatcherPolicies.EvaluatesConstraints(policies[i]) ? Validity() : null;
            await policies[i].ApplyAsync(_context, Set);
            if (_context.GetEndpoint() is { } answer)
            {
                TakeAnswer(answer, policies.Length);
                break;
            }

            if (HasSwappedIn())
            {
                ResumeAt = i + 1;
                break;
            }

            if (wasValid is not null)
            {
                NoteFailedConstraints(wasValid);
            }
        }

        return this;
    }

    /// <summary>Whether every policy let the candidate through, or one chose it as the endpoint.</summary>
    public bool Kept(Candidate candidate)
    {
        var index = IndexOf(candidate);
        if (index < 0 || ReplacesSelection)
        {
            return false;
        }

        return Answer is null ? Set.IsValidCandidate(index) : index == _answerIndex;
    }

    /// <summary>
    /// Whether the candidate lost by an <c>IActionConstraint</c>. That is final, so a constraint is not asked twice.
    /// </summary>
    public bool FailedConstraint(Candidate candidate)
    {
        var index = IndexOf(candidate);
        return index >= 0 && _failedConstraint is not null && _failedConstraint[index];
    }

    public CandidateSet KeepOnly(Candidate[] best)
    {
        for (var i = 0; i < Set.Count; i++)
        {
            if (!best.Contains(_items[i].Candidate))
            {
                Set.SetValidity(i, false);
            }
        }

        return Set;
    }

    public void RestoreAnswer()
    {
        _context.SetEndpoint(Answer);
        _context.Request.RouteValues = _answerValues!;
    }

    private static bool HasSelectors(Endpoint endpoint) => endpoint.Metadata.GetMetadata<ISelector>() is not null;

    private int IndexOf(Candidate candidate)
    {
        for (var i = 0; i < _items.Count; i++)
        {
            if (_items[i].Candidate == candidate)
            {
                return i;
            }
        }

        return -1;
    }

    private void TakeAnswer(Endpoint answer, int policyCount)
    {
        _answerValues = _context.Request.RouteValues;
        _context.SetEndpoint(null);
        _context.Request.RouteValues = [];
        _answerIndex = Array.IndexOf(_endpoints, answer);
        if (_answerIndex < 0 && HasSelectors(answer))
        {
            Set = new CandidateSet([answer], [_answerValues], [0]);
            ResumeAt = policyCount;
            return;
        }

        Answer = answer;
    }

    private bool HasSwappedIn()
    {
        if (Set.Count != _endpoints.Length)
        {
            return true;
        }

        for (var i = 0; i < Set.Count; i++)
        {
            var isReplaced = Set.IsValidCandidate(i) && Set[i].Endpoint != _endpoints[i];
            if (isReplaced && HasSelectors(Set[i].Endpoint))
            {
                return true;
            }
        }

        return false;
    }

    private int BestValidScore()
    {
        var best = int.MaxValue;
        for (var i = 0; i < Set.Count; i++)
        {
            if (Set.IsValidCandidate(i))
            {
                best = Math.Min(best, Set[i].Score);
            }
        }

        return best;
    }

    // ActionConstraintMatcherPolicy goes down the scores until a candidate passes, and discards the rest unasked.
    private void NoteFailedConstraints(bool[] wasValid)
    {
        var passed = BestValidScore();
        _failedConstraint = new bool[Set.Count];
        for (var i = 0; i < Set.Count; i++)
        {
            var wasAsked = wasValid[i] && _items[i].Score <= passed;
            _failedConstraint[i] = wasAsked && _items[i].IsCertain && !Set.IsValidCandidate(i);
        }
    }

    private bool[] Validity()
    {
        var validity = new bool[Set.Count];
        for (var i = 0; i < Set.Count; i++)
        {
            validity[i] = Set.IsValidCandidate(i);
        }

        return validity;
    }
}
