@{
    Table = @(
        'Layer||-8', 'Structure||-18', 'Plane||-16', 'Height|H mm|7|f4', 'Permittivity|Er|5|f2', 'Thickness|T mm|7|f4'
        'CoverHeight|Cover mm|8|f4', 'CoverPermittivity|Cover Er|8|f2', 'MaskThickness|Mask mm|7|f4'
    )
    List  = 'Layer', 'Plane', 'PlaneAssumed'
}
