namespace Edge.Runtime.Beliefs;

/// <summary>What a car may tell about itself on its bus.</summary>
internal enum Quantity
{
    Speed,
    YawRate,
    Accel,
    Steering,
    IndicatorLeft,
    IndicatorRight,
    Brake,
}
