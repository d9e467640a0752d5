@{
    Table = @(
        'Model||-11', 'Quantity||-10', 'Rank||4', 'Parameter||-20', 'Value||8|g4', 'Tolerance||9|g4', 'Effect||10|g3', 'EffectShare|Effect %|8|f2|100'
        'Sensitivity||11|f3'
    )
}
