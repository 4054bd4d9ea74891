' Written by "solarxl install".
Option Explicit

Private WithEvents excelApp As Application
Private described As Boolean

Private Sub Workbook_Open()
    Dim book As Object
    Set excelApp = Application
    For Each book In Application.Workbooks
        RebindWorkbook book
    Next book
    Describe
End Sub

Private Sub excelApp_WorkbookOpen(ByVal Wb As Workbook)
    If Not Wb.IsAddin Then RebindWorkbook Wb
End Sub

Private Sub excelApp_WorkbookActivate(ByVal Wb As Workbook)
    Describe
End Sub

' MacroOptions fails while no workbook is open, so it is tried until it has worked once.
Private Sub Describe()
    If described Then Exit Sub
    On Error GoTo later
    DescribeFunctions
    described = True
later:
    ThisWorkbook.Saved = True
End Sub
