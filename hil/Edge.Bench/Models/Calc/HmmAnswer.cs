using System.Text.Json;
using Edge.Algorithms.Manoeuvres;
using Edge.Drivers.Files;

namespace Edge.Bench.Calc;

/// <summary>
/// `calc hmm`. A mean, a variance and an observation are each a number, or a list with a number for each feature.
/// </summary>
internal static class HmmAnswer
{
    public static void Write(Question question, Utf8JsonWriter answer)
    {
        var model = ReadModel(question);
        double[] sequence = [.. question["observations"].Items().SelectMany(item => Vector(item, model.Features))];
        var (viterbi, path) = model.Viterbi(sequence);
        answer.WriteNumberOrNull("forward", sequence.Length == 0 ? 0 : model.Forward(sequence));
        answer.WriteNumberOrNull("viterbi", viterbi);
        answer.WriteStartArray("path");
        Array.ForEach(path, answer.WriteNumberValue);
        answer.WriteEndArray();
    }

    private static LinearHmm ReadModel(Question question)
    {
        var stays = question["stay"].Numbers(0, 1);
        var (means, variances) = (question["mean"].Items(), question["variance"].Items());
        if (stays.Length == 0 || means.Length != stays.Length || variances.Length != stays.Length)
        {
            throw question.Error("needs one stay, one mean and one variance for each state, and at least one state");
        }

        var features = means[0].Json.ValueKind == JsonValueKind.Array ? Math.Max(1, means[0].Items().Length) : 1;
        return new LinearHmm([.. stays.Select((stay, i) => new HmmState(
            stay,
            [.. Vector(means[i], features).Zip(Vector(variances[i], features, min: 1e-100), (m, v) => new Gaussian(m, v))]))]);
    }

    private static double[] Vector(Question item, int features, double min = -1e12)
    {
        var numbers = item.Json.ValueKind == JsonValueKind.Array ? item.Numbers(min) : [item.Number(min)];
        return numbers.Length == features ? numbers : throw item.Error($"must have {features} numbers, one for each feature");
    }
}
