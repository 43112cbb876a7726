using System.Text.Json;
using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Calc;

/// <summary>`calc bands`: a joint plan on a straight road along x.</summary>
internal static class BandsAnswer
{
    private const int MostCars = 16, MostObstacles = 200, MostSteps = 1000;
    private const double Farthest = 1e6;

    public static void Write(Question question, Utf8JsonWriter answer)
    {
        var scene = ReadScene(question);
        var planner = new JointPlanner(scene, PlanRules.Ideal(question["max_accel"].Number(0.01, 100)), scene.Cars.Length);
        answer.WriteBoolean("feasible", planner.Plan());
        answer.WriteStartArray("paths");
        foreach (var band in planner.Bands)
        {
            answer.WriteStartArray();
            foreach (var node in band.Nodes)
            {
                // Rounded positions would no longer be the ones that were checked.
                answer.WriteStartArray();
                answer.WriteNumberValue(node.X);
                answer.WriteNumberValue(node.Y);
                answer.WriteEndArray();
            }

            answer.WriteEndArray();
        }

        answer.WriteEndArray();
    }

    private static Scene ReadScene(Question question)
    {
        var (width, step) = (question["road_width"].Number(0.1, 1000), question["step"].Number(0.005, 5));
        var steps = question["horizon"].Number(step, step * MostSteps) / step;
        if (Math.Abs(steps - Math.Round(steps)) > 1e-3)
        {
            throw question["horizon"].Error($"must be a whole number of steps, such as {Math.Round(steps) * step:G6}");
        }

        var cars = Bodies(question["cars"], MostCars);
        var obstacles = question.Optional("obstacles") is { } listed ? Bodies(listed, MostObstacles) : [];
        var scene = new Scene(cars.Length + obstacles.Length, strips: 1, (int)Math.Round(steps), step);
        scene.Road.TryAdd(new Vec2(-4 * Farthest, width / 2), new Vec2(4 * Farthest, width / 2), width);
        Array.ForEach(cars, car => scene.AddCar(car));
        Array.ForEach(obstacles, obstacle => scene.AddObstacle(obstacle));
        return scene;
    }

    private static Body[] Bodies(Question list, int most) =>
        list.Items() is var items && items.Length <= most
            ? [.. items.Select(ReadBody)]
            : throw list.Error($"may hold at most {most}");

    private static Body ReadBody(Question body) => new(
        new Vec2(body["x"].Number(-Farthest, Farthest), body["y"].Number(-Farthest, Farthest)),
        body["heading"].Number(-7, 7),
        body["speed"].Number(0, 150),
        body["length"].Number(0.01, 10_000),
        body["width"].Number(0.01, 1000));
}
