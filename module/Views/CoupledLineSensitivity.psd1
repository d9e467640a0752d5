@{
    AlsoFor = 'SingleTraceSensitivity'
    Table   = @(
        'Model||-11', 'Quantity||-8', 'Rank||4', 'Parameter||-13', 'Tolerance||9|g4', 'Effect||8|g3'
        'EffectShare|Effect %|8|f2|100', 'Sensitivity||11|f3'
    )
}
