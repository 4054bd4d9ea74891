' Written by "solarxl install". It turns arguments into plain values, and marked results into errors.
Option Explicit
Option Private Module

Private Const WHOLE_COLUMN As Long = $whole_column
Private Const NOT_AVAILABLE As Long = 2042

Private python As Object

Public Function SolarxlValue(Optional cells As Variant) As Variant
    Dim used As Object
    If IsMissing(cells) Then Exit Function
    If Not IsObject(cells) Then
        SolarxlValue = cells
    ElseIf cells.Areas.Count > 1 Then
        SolarxlValue = "several ranges"
    ElseIf cells.Rows.Count >= WHOLE_COLUMN And cells.Row = 1 Then
        Set used = cells.Worksheet.UsedRange
        SolarxlValue = cells.Resize(used.Row + used.Rows.Count - 1).Value2
    Else
        SolarxlValue = cells.Value2
    End If
End Function

' The first two of args are the function's name and the calling workbook.
Public Function SolarxlCall(args As Variant) As Variant
    Dim attempt As Long, result As Variant, fault As String
    For attempt = 1 To 2
        fault = TryCall(args, result)
        If fault = "" Then
            SolarxlCall = WithErrors(result)
            Exit Function
        End If
        Set python = Nothing
    Next attempt
    If args(0) = "SOLAR_WHY" Then
        SolarxlCall = "Python does not answer (" & fault & "): run solarxl doctor."
    Else
        SolarxlCall = CVErr(NOT_AVAILABLE)
    End If
End Function

Private Function TryCall(args As Variant, result As Variant) As String
    On Error GoTo failed
    If python Is Nothing Then Set python = XLPy()
    result = python.CallUDF("solarxl.hosts.excel.server", "call", (args))
    Exit Function
failed:
    TryCall = Err.Number & " " & Err.Description
End Function

Private Function WithErrors(result As Variant) As Variant
    Dim i As Long, j As Long
    If Not IsArray(result) Then
        WithErrors = Unmarked(result)
        Exit Function
    End If
    If IsTable(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = Unmarked(result(i, j))
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = Unmarked(result(i))
        Next i
    End If
    WithErrors = result
End Function

' xlwings returns a single row with one dimension.
Private Function IsTable(result As Variant) As Boolean
    On Error Resume Next
    IsTable = UBound(result, 2) >= LBound(result, 2)
End Function

Private Function Unmarked(ByVal cell As Variant) As Variant
    Unmarked = cell
    If VarType(cell) <> vbString Then Exit Function
    If Left(cell, 1) = Chr(1) Then Unmarked = CVErr(CLng(Mid(cell, 2)))
End Function
