@{
    Table = @(
        'Name||-15', 'Structure||-18', 'Model||-11', 'Width|W mm|6|f4', 'Gap|Gap mm|6|f4', 'Height|H mm|6|f4'
        'Permittivity|Er|4|f2', 'Thickness|T mm|6|f4'
    )
    List  = 'Name', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'Separation|Separation (mm)||g6', 'SingleEnded'
}
