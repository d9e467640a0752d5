@{
    Table = @(
        'Model||-11', 'Time|Time ns|10|f4|1e9', 'Input|Input V|9|f4', 'Through|Through V|9|f4'
        'NearEnd|NearEnd mV|10|f2|1e3', 'FarEnd|FarEnd mV|10|f2|1e3'
    )
}
