@{
    List = @(
        'Name', 'Quantity', 'Nominal|||g5', 'Minimum|||g5', 'Maximum|||g5', 'Mean|||g5', 'StandardDeviation|||g4'
        'Yield|Yield (%)||f2|100', 'Target|||g5', 'Within', 'LowerLimit|||g5', 'UpperLimit|||g5', 'Samples', 'Seed'
        'Distribution', 'Width|Width (mm)||g6'
    )
}
