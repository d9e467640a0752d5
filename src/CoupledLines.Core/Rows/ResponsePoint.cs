namespace CoupledLines;

/// <summary>What a row of a frequency sweep was asked for, besides its cross-section.</summary>
internal readonly record struct ResponsePoint(double Frequency, double Length, double Termination, bool Lossless);
