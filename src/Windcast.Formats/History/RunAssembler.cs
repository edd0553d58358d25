using System.Runtime.InteropServices;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Forms one farm's hourly runs from the components that its uploads hold. It keeps none of their samples.</summary>
internal sealed class RunAssembler
{
    private readonly Dictionary<(int Minute, int Height), LevelDraft> drafts = [];

    /// <summary>The track's values replace those of earlier tracks for the same runs and leads.</summary>
    public void Add(Track track)
    {
        var samples = track.Samples.Span;
        LevelDraft? draft = null;

        for (var index = samples.Length - 1; index >= 0; index--)
        {
            var (minute, lead, value) = samples[index];

            if (draft is null || minute != samples[index + 1].Minute)
            {
                draft = CollectionsMarshal.GetValueRefOrAddDefault(drafts, (minute, track.Channel.Height), out _) ??= new();
            }

            draft.Set(lead, track.Channel.Quantity, (float)value);
        }
    }

    /// <returns>Oldest first. A run with a u component but no v yet is left out.</returns>
    public WindRun[] ToRuns() =>
    [
        .. from draft in drafts
           orderby draft.Key.Minute, draft.Key.Height
           let level = draft.Value.ToLevel(draft.Key.Height)
           where level.Speed.Length > 0
           group level by draft.Key.Minute into run
           select new WindRun(new Hour(run.Key / Sample.MinutesPerHour), [.. run]),
    ];
}
