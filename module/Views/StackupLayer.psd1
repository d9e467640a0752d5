@{
    GroupBy = 'Board'
    Table   = @(
        'Layer||-12', 'Structure||-18', 'Plane||-14', 'Height|H mm|6|f4', 'Permittivity|Er|4|f2'
        'Thickness|T mm|6|f4', 'CoverHeight|Cover|6|f4', 'MaskThickness|Mask|6|f4'
    )
    List    = 'Board', 'Layer', 'Plane', 'PlaneAssumed'
}
