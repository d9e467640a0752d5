# For a swept or found input that the usual table lacks. Such a row's first type name ends with # and that input.
@{
    GroupBy = 'PSTypeNames[0].Split("#")[1]|Value is'
    Table   = @(
        'Name||-9', 'Model||-11', '($_.PSTypeNames[0].Split("#")[1])|Value|9|g5', 'Width|W mm|6|f4', 'Gap|Gap mm|6|f4'
        'Z0|Z0 Ω|6|f2', 'ZEven|ZEven Ω|7|f2', 'ZOdd|ZOdd Ω|6|f2', 'ZDiff|ZDiff Ω|7|f2'
    )
}
