@{
    AlsoFor = 'SingleTraceTolerance'
    Table   = @(
        'Name||-9', 'Model||-11', 'Quantity||-10', 'Nominal||9|g5', 'Minimum||9|g5', 'Maximum||9|g5'
        'StandardDeviation|Std dev|8|g3', 'Yield|Yield %|7|f2|100'
    )
    List    = @(
        'Name', 'Quantity', 'Nominal|||g5', 'Minimum|||g5', 'Maximum|||g5', 'Mean|||g5', 'StandardDeviation|||g4'
        'Yield|Yield (%)||f2|100', 'Target|||g5', 'Within', 'LowerLimit|||g5', 'UpperLimit|||g5', 'Samples', 'Seed'
        'Distribution', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6'
    )
}
